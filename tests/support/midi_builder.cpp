#include "tests/support/midi_builder.hpp"

#include <algorithm>

namespace luthier::test {
namespace {

std::string midi_number(std::size_t value, int width) {
    std::string bytes;
    for (int shift = 8 * (width - 1); shift >= 0; shift -= 8)
        bytes += static_cast<char>(value >> shift);
    return bytes;
}

std::string midi_delta(int ticks) {
    std::string bytes;
    for (int shift = 21; shift > 0; shift -= 7)
        if (ticks >> shift != 0)
            bytes += static_cast<char>(0x80 | ticks >> shift);
    return bytes + static_cast<char>(ticks & 0x7F);
}

} // namespace

MidiTrack& MidiTrack::raw(int tick, std::initializer_list<int> bytes) {
    std::string& event = events_.emplace(tick, "")->second;
    for (const int byte : bytes)
        event += static_cast<char>(byte);
    return end(tick);
}

MidiTrack& MidiTrack::note(int tick, int length, int key, int velocity, int channel) {
    return raw(tick, {0x90 + channel - 1, key, velocity})
        .raw(tick + length, {0x80 + channel - 1, key, 64});
}

MidiTrack& MidiTrack::control(int tick, int controller, int value, int channel) {
    return raw(tick, {0xB0 + channel - 1, controller, value});
}

MidiTrack& MidiTrack::bend(int tick, int amount, int channel) {
    return raw(tick, {0xE0 + channel - 1, (amount + 8192) & 0x7F, (amount + 8192) >> 7});
}

MidiTrack& MidiTrack::tempo(int tick, int microseconds_per_quarter) {
    const int value = microseconds_per_quarter;
    return raw(tick, {0xFF, 0x51, 3, value >> 16, value >> 8, value});
}

MidiTrack& MidiTrack::end(int tick) {
    end_ = std::max(end_, tick);
    return *this;
}

std::string MidiTrack::chunk() const {
    std::string body;
    int now = 0;
    for (const auto& [tick, bytes] : events_) {
        body.append(midi_delta(tick - now)).append(bytes);
        now = tick;
    }
    return midi_chunk("MTrk", body + midi_delta(end_ - now) + midi_number(0xFF2F00, 3));
}

std::string midi_chunk(const std::string& name, const std::string& body) {
    return name + midi_number(body.size(), 4) + body;
}

std::string midi_header(int format, int tracks, int division) {
    return midi_chunk("MThd",
                      midi_number(format, 2) + midi_number(tracks, 2) + midi_number(division, 2));
}

std::string midi_file(const std::vector<MidiTrack>& tracks, int format, int division) {
    std::string bytes = midi_header(format, static_cast<int>(tracks.size()), division);
    for (const MidiTrack& track : tracks)
        bytes += track.chunk();
    return bytes;
}

} // namespace luthier::test

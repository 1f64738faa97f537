#include "host/formats/midi/track_reader.hpp"

#include <fmt/core.h>

namespace luthier {
namespace {

/// The MIDI Tuning Standard, and master fine and coarse tuning.
bool is_tuning_sysex(std::string_view data) {
    if (data.size() < 4 || (data[0] != 0x7E && data[0] != 0x7F))
        return false;
    return data[2] == 8 || (data[0] == 0x7F && data[2] == 4 && (data[3] == 3 || data[3] == 4));
}

} // namespace

TrackEvent TrackReader::next() {
    TrackEvent event;
    while (bytes_.left() > 0 || cut_short_) {
        event.offset = bytes_.offset();
        event.tick = tick_ += bytes_.variable_length();
        const std::uint8_t first = bytes_.byte();
        if (first < 0xF0) {
            read_message(event, first);
            return event;
        }
        if (first != 0xFF)
            skip_system(bytes_.offset() - 1, first);
        else if (read_meta(event))
            return event;
    }
    bytes_.source().warn(bytes_.offset(), "a track has no end-of-track event");
    return {.tick = tick_, .offset = bytes_.offset()};
}

// The standard lets meta and system events cancel the running status, but real files rely on it.
void TrackReader::read_message(TrackEvent& event, std::uint8_t first) {
    std::size_t filled = 1;
    if (first >= 0x80)
        running_status_ = first;
    else if (running_status_ != 0)
        event.bytes[filled++] = first;
    else
        bytes_.source().fail(
            bytes_.offset() - 1,
            fmt::format("expected a status byte, but found the data byte 0x{:02X}", first));
    event.kind = TrackEvent::Kind::Message;
    event.bytes[0] = running_status_;
    for (; filled <= midi_data_bytes(running_status_); ++filled) {
        event.bytes[filled] = bytes_.byte();
        if (event.bytes[filled] > 127) {
            bytes_.source().warn(bytes_.offset() - 1, "values above 127 are read as 127");
            event.bytes[filled] = 127;
        }
    }
}

bool TrackReader::read_meta(TrackEvent& event) {
    constexpr std::uint8_t end_of_track = 0x2F;
    constexpr std::uint8_t set_tempo = 0x51;
    const std::uint8_t type = bytes_.byte();
    if (type == end_of_track) {
        if (cut_short_)
            bytes_.source().warn(bytes_.offset() + bytes_.left(),
                                 "the file ends before its last track's stated length");
        else if (bytes_.rest().find_first_not_of('\0') != std::string_view::npos)
            bytes_.source().warn(bytes_.offset() + 1, "data after an end of track is ignored");
        return true;
    }
    const std::uint32_t length = bytes_.variable_length();
    if (type != set_tempo) {
        bytes_.take(length);
        return false;
    }
    const std::size_t offset = bytes_.offset();
    if (length < 3)
        bytes_.source().fail(offset, fmt::format("a tempo needs 3 bytes, not {}", length));
    event.kind = TrackEvent::Kind::Tempo;
    event.tempo = bytes_.big_endian(3);
    if (event.tempo == 0)
        bytes_.source().fail(offset, "the tempo is 0 microseconds per quarter note");
    bytes_.take(length - 3);
    return true;
}

void TrackReader::skip_system(std::size_t offset, std::uint8_t status) {
    if (status == 0xF0 || status == 0xF7) {
        if (is_tuning_sysex(bytes_.take(bytes_.variable_length())))
            bytes_.source().warn(offset, "tunings sent as system exclusive messages are ignored; "
                                         "use --tuning");
        return;
    }
    bytes_.source().warn(offset, "system messages do not belong in a file, and are skipped");
    bytes_.take(status == 0xF2 ? 2 : status == 0xF1 || status == 0xF3 ? 1 : 0);
}

} // namespace luthier

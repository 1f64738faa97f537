#include "host/formats/midi/track_reader.hpp"

#include <fmt/core.h>

namespace luthier {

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
        if (first == 0xFF ? read_meta(event) : read_system(event, first))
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
    constexpr std::uint8_t device = 0x09;
    constexpr std::uint8_t port = 0x21;
    constexpr std::uint8_t end_of_track = 0x2F;
    constexpr std::uint8_t set_tempo = 0x51;
    const std::uint8_t type = bytes_.byte();
    if (type == end_of_track) {
        warn_if_unfinished(bytes_.offset());
        if (cut_short_)
            bytes_.source().warn(bytes_.offset() + bytes_.left(),
                                 "the file ends before its last track's stated length");
        else if (bytes_.rest().find_first_not_of('\0') != std::string_view::npos)
            bytes_.source().warn(bytes_.offset() + 1, "data after an end of track is ignored");
        return true;
    }
    const std::uint32_t length = bytes_.variable_length();
    if (type != set_tempo) {
        event.data = bytes_.take(length);
        const bool names_port = (type == port && length == 1) || (type == device && length > 0);
        if (names_port)
            event.kind = type == port ? TrackEvent::Kind::Port : TrackEvent::Kind::Device;
        return names_port;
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

void TrackReader::warn_if_unfinished(std::size_t offset) {
    if (!exclusive_.empty() && !exclusive_.ends_with('\xF7'))
        bytes_.source().warn(offset, "a system exclusive message without its last byte is skipped");
}

bool TrackReader::read_system(TrackEvent& event, std::uint8_t status) {
    const std::size_t offset = bytes_.offset() - 1;
    if (status == 0xF0 || status == 0xF7) {
        // 0xF7 continues a message, or else holds bytes to be sent as they are.
        if (status == 0xF0)
            warn_if_unfinished(offset);
        if (status == 0xF0 || exclusive_.ends_with('\xF7'))
            exclusive_.assign(status == 0xF0 ? 1 : 0, '\xF0');
        exclusive_ += bytes_.take(bytes_.variable_length());
        if (!exclusive_.starts_with('\xF0')) {
            if (!exclusive_.empty() && static_cast<std::uint8_t>(exclusive_.front()) < 0xF0)
                bytes_.source().warn(offset, "channel messages in an escape event are skipped");
            exclusive_.clear();
        }
        if (!exclusive_.ends_with('\xF7'))
            return false;
        event.kind = TrackEvent::Kind::SystemExclusive;
        event.data = exclusive_;
        return true;
    }
    bytes_.source().warn(offset, "system messages do not belong in a file, and are skipped");
    bytes_.take(status == 0xF2 ? 2 : status == 0xF1 || status == 0xF3 ? 1 : 0);
    return false;
}

} // namespace luthier

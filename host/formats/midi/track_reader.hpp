#pragma once

#include "graph/voices/midi_message.hpp"
#include "host/formats/midi/byte_reader.hpp"

#include <array>

namespace luthier {

struct TrackEvent {
    enum class Kind : std::uint8_t { Message, SystemExclusive, Tempo, Port, Device, End };

    Kind kind = Kind::End;
    std::array<std::uint8_t, 3> bytes{};
    std::uint32_t tempo = 0; ///< microseconds per quarter note
    /// Of a whole system exclusive message, a port's number or a device's name. It lasts until the
    /// track's next event.
    std::string_view data;
    std::uint64_t tick = 0;
    std::size_t offset = 0;
};

/// Walks one track chunk, passing over the events that make no sound.
class TrackReader {
public:
    /// `cut_short` says that the file ends before the length that the chunk declares.
    TrackReader(ByteReader bytes, bool cut_short) : bytes_(bytes), cut_short_(cut_short) {}

    /// The last event is always an End.
    TrackEvent next();

private:
    void read_message(TrackEvent& event, std::uint8_t first);
    /// Whether the event is one to report.
    bool read_meta(TrackEvent& event);
    /// Whether it completes a system exclusive message.
    bool read_system(TrackEvent& event, std::uint8_t status);
    void warn_if_unfinished(std::size_t offset);

    ByteReader bytes_;
    bool cut_short_;
    std::uint8_t running_status_ = 0;
    std::uint64_t tick_ = 0;
    std::string exclusive_; ///< a system exclusive message, which may come in packets
};

} // namespace luthier

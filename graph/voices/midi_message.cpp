#include "graph/voices/midi_message.hpp"

namespace luthier {

std::optional<Event> channel_message(std::int64_t time, std::span<const std::uint8_t> bytes) {
    if (bytes.empty() || bytes[0] < 0x80 || bytes[0] >= 0xF0 ||
        bytes.size() <= midi_data_bytes(bytes[0]))
        return std::nullopt;
    const int second = midi_data_bytes(bytes[0]) == 2 ? bytes[2] : 0;
    if (bytes[1] > 127 || second > 127)
        return std::nullopt;
    return Event::midi(time, bytes[0], bytes[1], second);
}

} // namespace luthier

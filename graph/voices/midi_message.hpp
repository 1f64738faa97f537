// From MIDI's bytes to events. Songs, live input, plugins and the library all come through here.
#pragma once

#include "graph/voices/event.hpp"

#include <optional>
#include <span>

namespace luthier {

/// The data bytes that follow a channel message's status byte.
constexpr std::size_t midi_data_bytes(std::uint8_t status) {
    return status >= 0xC0 && status < 0xE0 ? 1 : 2;
}

/// Nothing unless `bytes` begin with a whole channel message.
std::optional<Event> channel_message(std::int64_t time, std::span<const std::uint8_t> bytes);

} // namespace luthier

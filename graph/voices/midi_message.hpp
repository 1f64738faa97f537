// From MIDI's bytes to events. Songs, live input, plugins and the library all come through here.
#pragma once

#include "graph/voices/event.hpp"

#include <optional>
#include <span>

namespace luthier {

/// The kinds of channel message, by the upper half of their first byte.
namespace midi_status {
constexpr int note_off = 0x80, note_on = 0x90, key_pressure = 0xA0, controller = 0xB0,
              program = 0xC0, pressure = 0xD0, bend = 0xE0;
} // namespace midi_status

/// The data bytes that follow a channel message's status byte.
constexpr std::size_t midi_data_bytes(std::uint8_t first) {
    return first >= midi_status::program && first < midi_status::bend ? 1 : 2;
}

/// Nothing unless `bytes` begin with a whole channel message.
std::optional<Event> channel_message(std::int64_t time, std::span<const std::uint8_t> bytes);

/// Calls take(context, event) for each event of a system exclusive message, from its 0xF0 on: at
/// most 129, and none for one that is cut short or not understood. It does not allocate.
void decode_system_exclusive(std::int64_t time, std::span<const std::uint8_t> bytes,
                             void (*take)(void* context, const Event&), void* context);

/// Calls take(event) for each event that one whole MIDI message of any kind means.
template <class Take>
void decode_midi(std::int64_t time, std::span<const std::uint8_t> bytes, Take take) {
    if (const std::optional<Event> event = channel_message(time, bytes))
        take(*event);
    else
        decode_system_exclusive(
            time, bytes,
            [](void* context, const Event& each) { (*static_cast<Take*>(context))(each); }, &take);
}

} // namespace luthier

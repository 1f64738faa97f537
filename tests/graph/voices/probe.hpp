#pragma once

#include "tests/support/play.hpp"

#include <fmt/core.h>

namespace luthier::test {

/// Plays a voice whose output is `expression`. Events count in frames, of which 4800 are made.
inline Played probe(const std::string& expression, std::vector<Event> events,
                    const std::string& voice_keys = "count: 8", const EngineOptions& options = {}) {
    return play(
        fmt::format("format: 1\nvoice: {{{}, out: '{}'}}\nout: voice", voice_keys, expression),
        {.seconds = 0.1, .events = std::move(events), .engine = options});
}

/// The sum of the keys whose gates are on.
inline std::vector<float> keys(std::vector<Event> events,
                               const std::string& voice_keys = "count: 8") {
    return probe("note.key * note.gate", std::move(events), voice_keys).first();
}

inline Event on(int frame, int key, int channel = 1, int velocity = 127) {
    return Event::midi(frame, 0x8F + channel, key, velocity);
}
inline Event off(int frame, int key, int channel = 1) {
    return Event::midi(frame, 0x7F + channel, key);
}
inline Event cc(int frame, int controller, int value, int channel = 1) {
    return Event::midi(frame, 0xAF + channel, controller, value);
}
inline Event bend(int frame, int amount, int channel = 1) {
    return Event::midi(frame, 0xDF + channel, (amount + 8192) % 128, (amount + 8192) / 128);
}

} // namespace luthier::test

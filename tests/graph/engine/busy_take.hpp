#pragma once

#include "tests/support/play.hpp"

#include <random>

namespace luthier::test {

/// Chords, steals, pedals, bends, glides and controllers at odd frames.
inline Take busy_take(double seconds, int events_per_second = 600) {
    Take take{.seconds = seconds};
    std::mt19937 random(3);
    const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
    for (int i = 0; i < seconds * events_per_second; ++i) {
        const int frame = below(static_cast<int>(seconds * 48000));
        const int channel = below(3);
        constexpr std::array controllers{1, 5, 7, 10, 11, 64, 65, 66, 74};
        if (const int kind = below(4); kind == 0) {
            take.events.push_back(
                Event::midi(frame, 0xB0 + channel, controllers[below(9)], below(128)));
        } else if (kind == 1) {
            take.events.push_back(Event::midi(frame, 0xE0 + channel, below(128), below(128)));
        } else {
            const int key = 30 + below(70);
            take.events.push_back(Event::midi(frame, 0x90 + channel, key, 1 + below(127)));
            take.events.push_back(Event::midi(frame + below(3) * below(3000), 0x80 + channel, key));
        }
    }
    return take;
}

/// Uses most of what the engine has: clocks, ramps, latches, tables, noise, copies, signals as
/// controls, live lists, glide and both levels.
inline const std::string everything_patch = R"yaml(
format: 1
params:
  depth: {default: 0.5, min: 0, max: 1, cc: 1}
voice:
  count: 24
  glide: depth / 50
  notes: note.key != 50
  let: {shape: [0, 0.5, 0.6, 1], taps: [[3, 0.1], [40, -0.2]]}
  nodes:
    hiss: {type: noise}
    level: {type: envelope, gate: note.gate, release: 0.01}
    tone: {type: sine_table, freq: note.freq, phase: depth * wobble + latch(depth) * last}
    last: {type: unit_delay, in: tone}
    string: {type: parts/waveguide.yaml, speed: 2, resample: bandlimited, in: hiss * level / 50, freq: note.freq, decay: 0.1 + depth / 9}
    swell: {type: envelope, points: [[0, latch(hiss)], [note.velocity / 20, depth]]}
    echo: {type: delay_line, each: {i: 2}, in: tone, length: "taps[i][0] + control(abs(9 * wobble + tanh(sum(echo) * i)))"}
    dull: {type: loss_filter, in: "sum(j, 2, taps[j][1] * echo[j])", pole: control(abs(swell) / 2)}
  out: level * (lookup(shape, 2 + tone) * depth + atan(string) + dull)
nodes:
  wobble: {type: sine_table, freq: 5 + depth + control(tanh(room))}
  room: {type: parts/waveguide.yaml, speed: 0.6 + depth, in: voice / 20, freq: 100, decay: 0.1}
out: [voice * depth, room]
)yaml";

} // namespace luthier::test

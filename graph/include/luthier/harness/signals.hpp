// Signals to feed to a node.
#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>
#include <vector>

namespace luthier::harness {

/// One sample per frame. A node hears silence after its end.
using Signal = std::vector<float>;

inline Signal impulse(double level = 1, int frame = 0) {
    Signal made(static_cast<std::size_t>(frame) + 1);
    made.back() = static_cast<float>(level);
    return made;
}

inline Signal step(int frames, double level = 1) {
    Signal made(static_cast<std::size_t>(frames), static_cast<float>(level));
    return made;
}

inline Signal sine(int frames, double freq, double rate, double level = 1) {
    Signal made(static_cast<std::size_t>(frames));
    const double omega = 2 * std::numbers::pi * freq / rate;
    for (std::size_t n = 0; n < made.size(); ++n)
        made[n] = static_cast<float>(level * std::sin(omega * static_cast<double>(n)));
    return made;
}

/// White noise from -level to level, the same on every machine.
inline Signal noise(int frames, std::uint64_t seed = 1, double level = 1) {
    Signal made(static_cast<std::size_t>(frames));
    for (float& sample : made) {
        std::uint64_t bits = seed += 0x9E3779B97F4A7C15U; // SplitMix64
        bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
        bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
        sample = static_cast<float>(level * (static_cast<double>(bits >> 11U) * 0x1p-52 - 1));
    }
    return made;
}

} // namespace luthier::harness

// Notes for the matcher, made without it and without the engine.
#pragma once

#include "host/measure/match/match.hpp"
#include "tests/support/play.hpp"

#include <cmath>
#include <numbers>
#include <random>

namespace luthier::test {

constexpr double turn = 2 * std::numbers::pi;

/// wave(t) at each sample.
template <class Wave>
Sound sound_of(double seconds, int rate, Wave wave) {
    Sound sound{rate, std::vector<float>(static_cast<std::size_t>(seconds * rate))};
    for (std::size_t n = 0; n < sound.samples.size(); ++n)
        sound.samples[n] = static_cast<float>(wave(static_cast<double>(n) / rate));
    return sound;
}

/// A wind-like note whose upper harmonics begin later and end sooner.
struct Additive {
    double f0 = 220;
    std::vector<double> amplitudes{0.3, 1, 0.6, 0.15, 0.45, 0.3, 0.1, 0.05};
    double vibrato = 0; ///< the share by which the pitch swings, at 5 Hz
    double noise = 0;   ///< standard deviation
    double decay = 0;   ///< 1/s
    double seconds = 1.2;

    [[nodiscard]] Sound sound(int rate = 44100) const {
        std::mt19937 random(1);
        return sound_of(seconds, rate, [&](double t) {
            const double theta = turn * f0 * t + vibrato * f0 / 5 * std::sin(turn * 5 * t);
            double sum = 0;
            double k = 0;
            for (const double amplitude : amplitudes) {
                ++k;
                const double level = std::min({t / (0.02 + 0.01 * k), 1.0, (seconds - t) / 0.1});
                sum += amplitude * level * std::exp(-decay * t * (1 + 0.1 * k)) *
                       std::sin(k * theta + k * k);
            }
            return 0.15 * sum +
                   noise * std::sqrt(12) * (static_cast<double>(random()) * 0x1p-32 - 0.5);
        });
    }
};

inline void no_report(double /*done*/) {}

inline match::Match match_of(const match::Note& note, const match::Request& request = {}) {
    return match::match_note(note, request, library(), no_report).back();
}

} // namespace luthier::test

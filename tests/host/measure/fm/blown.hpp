// A sustained note, added up from its harmonics, so that all about it is known.
#pragma once

#include "host/measure/distance/distance.hpp"
#include "host/measure/distance/model.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>
#include <utility>

namespace luthier::test {

struct Blown {
    int key = 60;
    int layer = 1, layers = 1;
    double seconds = 1.5;
    double corner = 1000; ///< Hz; above it, the harmonics fall by 12 dB per octave
    int spacing = 1;      ///< 2 gives odd harmonics only
    double vibrato = 0;   ///< cents either way
    double tremolo = 0;   ///< dB either way
    double vibrato_rate = 5, vibrato_delay = 0;
    double jitter = 0; ///< cents RMS, at random
    double noise = 0;  ///< RMS of white noise; the tone's is 0.1
    double decay = 0;  ///< dB per second
    double held = 1e9, release = 0.1;

    [[nodiscard]] double pitch() const { return freq_of_key(key); }

    [[nodiscard]] std::vector<float> samples() const {
        constexpr double rate = distance::rate, turn = 2 * std::numbers::pi;
        std::vector<double> amplitudes;
        double power = 0;
        for (int k = 1; k * pitch() < 10000; ++k) {
            const double amplitude = 1 / (1 + std::pow(k * pitch() / corner, 2));
            amplitudes.push_back((k - 1) % spacing == 0 ? amplitude : 0);
            power += amplitudes.back() * amplitudes.back() / 2;
        }
        std::mt19937 random(key);
        const auto white = [&] {
            return (static_cast<double>(random()) * 0x1p-31 - 1) * std::sqrt(3);
        };
        std::vector<float> sound(static_cast<std::size_t>(seconds * rate));
        double angle = 0, wander = 0;
        for (std::size_t n = 0; n < sound.size(); ++n) {
            const double t = static_cast<double>(n) / rate;
            const double swing = std::sin(turn * vibrato_rate * t) *
                                 std::clamp(0.5 + (t - vibrato_delay) / 0.2, 0.0, 1.0);
            wander = 0.9995 * wander + std::sqrt(1 - 0.9995 * 0.9995) * white();
            angle += turn * pitch() / rate * std::exp2((vibrato * swing + jitter * wander) / 1200);
            // sin((k + 1) x) = 2 cos x sin(k x) - sin((k - 1) x)
            const double twice_cosine = 2 * std::cos(angle);
            double tone = 0, before = 0, sine = std::sin(angle);
            for (const double amplitude : amplitudes) {
                tone += amplitude * sine;
                before = std::exchange(sine, twice_cosine * sine - before);
            }
            const double level =
                std::clamp(std::min(t / 0.04, 1 - (t - held) / release), 0.0, 1.0) *
                std::pow(10, (tremolo * swing - decay * t) / 20);
            sound[n] =
                static_cast<float>(level * (0.1 * tone / std::sqrt(power) + noise * white()));
        }
        return sound;
    }

    [[nodiscard]] match::RecordedNote recorded() const {
        return {"blown", samples(), key, pitch(), layer, 127.0 * layer / layers};
    }
};

} // namespace luthier::test

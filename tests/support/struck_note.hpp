// Notes of made-up instruments, as sums of decaying sines at 44.1 kHz.
#pragma once

#include <cmath>
#include <complex>
#include <numbers>
#include <vector>

namespace luthier::test {

struct StruckNote {
    double pitch = 220;   ///< Hz
    double stiffness = 0; ///< B
    double slope = 1;     ///< partial m starts at m^-slope
    double t60 = 3;       ///< s, of partial 1; the others' are shorter by the root of their ratio
    int first = 1;        ///< the lowest partial that sounds
    std::vector<double> ratios; ///< in place of a string's
    double seconds = 0.7;

    [[nodiscard]] double ratio(int m) const {
        return ratios.empty() ? m * std::sqrt((1 + stiffness * m * m) / (1 + stiffness))
                              : ratios.at(m - 1);
    }

    [[nodiscard]] std::vector<float> samples(double gain = 0.1) const {
        constexpr double rate = 44100;
        std::vector<float> sum(static_cast<std::size_t>(seconds * rate));
        const int count = ratios.empty() ? 30 : static_cast<int>(ratios.size());
        for (int m = first; m <= count && pitch * ratio(m) < 12000; ++m) {
            const double decay = 6.908 / t60 * std::sqrt(ratio(m));
            const auto step =
                std::exp(std::complex(-decay, 2 * std::numbers::pi * pitch * ratio(m)) / rate);
            auto wave = std::polar(gain * std::pow(m, -slope), 1.0 * m * m);
            for (float& sample : sum) {
                sample += static_cast<float>(wave.imag());
                wave *= step;
            }
        }
        for (int n = 0; n < 200; ++n)
            sum[n] *= static_cast<float>(n) / 200;
        return sum;
    }
};

/// `sound` with `more` added from `start` seconds on.
inline std::vector<float> mixed(std::vector<float> sound, const std::vector<float>& more,
                                double start = 0) {
    const auto first = static_cast<std::size_t>(start * 44100);
    sound.resize(std::max(sound.size(), first + more.size()));
    for (std::size_t n = 0; n < more.size(); ++n)
        sound[first + n] += more[n];
    return sound;
}

} // namespace luthier::test

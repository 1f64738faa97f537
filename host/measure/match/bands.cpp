#include "host/measure/match/bands.hpp"

#include "host/measure/signal/fft.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>

namespace luthier::match {
namespace {

int harmonic_count(double rate, double f0) {
    return std::clamp(static_cast<int>(rate / (2 * f0) - 0.5), 1, most_harmonics);
}

int frame_count(const Sound& sound) {
    return static_cast<int>(static_cast<double>(sound.samples.size() - 1) /
                            (sound.rate * frame_seconds)) +
           1;
}

/// Calls take(frame, harmonic, hertz, power) for each bin in a band, in every `stride`th frame.
template <class Take>
void for_each_bin(const Sound& sound, double f0, int stride, Take take) {
    const auto half = std::lround(window_seconds(f0) * sound.rate / 2);
    std::vector<float> window;
    for (long i = 0; i < 2 * half; ++i)
        window.push_back(static_cast<float>(
            0.5 -
            0.5 * std::cos(std::numbers::pi * static_cast<double>(i) / static_cast<double>(half))));
    RealFft fft(std::bit_ceil(window.size() * 3 / 2));
    const auto size = static_cast<double>(fft.size());
    const double scale =
        4 / (size * 0.375 * static_cast<double>(window.size())); // Hann's mean square
    const int harmonics = harmonic_count(sound.rate, f0);

    std::vector<float> frame(window.size());
    for (int r = 0; r < frame_count(sound); r += stride) {
        const long first = std::lround(r * frame_seconds * sound.rate) - half;
        for (long i = 0; i < 2 * half; ++i)
            frame[i] = first + i >= 0 && first + i < std::ssize(sound.samples)
                           ? sound.samples[first + i]
                           : 0;
        const auto bins = fft.forward(frame, window);
        for (std::size_t b = 0; b < bins.size(); ++b) {
            const double hertz = static_cast<double>(b) * sound.rate / size;
            const auto k = static_cast<int>(std::floor(hertz / f0 + 0.5));
            if (k > harmonics)
                break;
            if (k > 0)
                take(r, k, hertz, scale * std::norm(std::complex<double>(bins[b])));
        }
    }
}

} // namespace

double window_seconds(double f0) {
    return 2048.0 / 44100 * std::max(1.0, 90 / f0);
}

Matrix measure_bands(const Sound& sound, double f0) {
    Matrix bands(harmonic_count(sound.rate, f0), frame_count(sound));
    for_each_bin(sound, f0, 1,
                 [&](int r, int k, double, double power) { bands(k - 1, r) += power; });
    for (double& value : bands.values)
        value = std::sqrt(value);
    return bands;
}

double refine_f0(const Sound& sound, double f0) {
    struct Mean {
        double sum = 0, weight = 0;
    } low, all;
    // Windows that overlap by two thirds already weigh every sample alike.
    const auto stride = static_cast<int>(window_seconds(f0) / 3 / frame_seconds);
    for_each_bin(sound, f0, stride, [&](int, int k, double hertz, double power) {
        all = {all.sum + power * hertz / k, all.weight + power};
        if (k <= 5)
            low = {low.sum + power * hertz / k, low.weight + power};
    });
    const Mean& mean = low.weight > 0.1 * all.weight ? low : all;
    return mean.weight > 0 ? mean.sum / mean.weight : f0;
}

double band_error(const Matrix& bands, const Matrix& wanted) {
    double sum = 0;
    for (std::size_t i = 0; i < wanted.values.size(); ++i)
        sum += std::pow(bands.values.at(i) - wanted.values[i], 2);
    return sum / wanted.energy();
}

} // namespace luthier::match

#include "host/measure/signal/spectrum.hpp"

#include "host/measure/signal/fft.hpp"
#include "host/measure/signal/window.hpp"

#include <algorithm>
#include <bit>
#include <numbers>
#include <numeric>

namespace luthier {
namespace {

double sine_scale(Samples window) {
    return window.empty() ? 0 : 2 / std::accumulate(window.begin(), window.end(), 0.0);
}

} // namespace

Spectrum mean_spectrum(Samples samples, double rate, Samples window, std::size_t max_frames) {
    RealFft fft(std::bit_ceil(2 * window.size() + 3));
    const std::size_t room = samples.size() - std::min(samples.size(), window.size());
    const std::size_t frames = std::min(max_frames, 2 * room / (window.size() + 1) + 1);
    std::vector<double> power(fft.size() / 2 + 1);
    for (std::size_t i = 0; i < frames; ++i) {
        const auto bins =
            fft.forward(samples.subspan(i == 0 ? 0 : i * room / (frames - 1)), window);
        for (std::size_t k = 0; k < bins.size(); ++k)
            power[k] += std::norm(std::complex<double>(bins[k]));
    }
    const double scale = sine_scale(window) / std::sqrt(static_cast<double>(frames));
    Spectrum spectrum{rate / static_cast<double>(fft.size()), {}};
    for (const double sum : power)
        spectrum.amplitudes.push_back(static_cast<float>(scale * std::sqrt(sum)));
    return spectrum;
}

std::vector<Spectrum> spectrogram(Samples samples, double rate, std::size_t size,
                                  std::size_t count) {
    RealFft fft(size);
    const auto window = blackman_harris_window(size);
    const double scale = sine_scale(window);
    std::vector<Spectrum> spectra(count, {rate / static_cast<double>(size), {}});
    for (std::size_t i = 0; i < count; ++i) {
        // A frame that begins before the samples loses the start of its window.
        const std::size_t centre = (2 * i + 1) * samples.size() / (2 * count);
        const std::size_t before = std::min(centre, size / 2);
        for (const std::complex<double> bin : fft.forward(
                 samples.subspan(centre - before), Samples(window).subspan(size / 2 - before)))
            spectra[i].amplitudes.push_back(static_cast<float>(scale * std::sqrt(std::norm(bin))));
    }
    return spectra;
}

double amplitude_at(Samples samples, double rate, double freq) {
    const auto window = kaiser_window(samples.size(), 16);
    const auto turn = std::polar(1.0, -2 * std::numbers::pi * freq / rate);
    std::complex<double> sum = 0;
    std::complex<double> phasor = 1;
    for (std::size_t n = 0; n < samples.size(); ++n, phasor *= turn)
        sum += phasor * (static_cast<double>(window[n]) * samples[n]);
    return std::abs(sum) * sine_scale(window);
}

} // namespace luthier

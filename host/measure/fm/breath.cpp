#include "host/measure/fm/breath.hpp"

#include "host/measure/fm/median.hpp"
#include "host/measure/signal/spectrum.hpp"
#include "host/measure/signal/window.hpp"

#include <bit>
#include <cmath>

namespace luthier::fm {

std::optional<distance::Bands> breath_of(Samples samples, double pitch) {
    // Under 16 periods or more, a harmonic reaches at most a quarter of the way to the next.
    const auto size = std::bit_ceil(static_cast<std::size_t>(16 * distance::rate / pitch) + 512);
    if (samples.size() < size)
        return {};
    const Spectrum spectrum = mean_spectrum(samples, distance::rate, blackman_harris_window(size));
    const auto bin_at = [&](double harmonic) {
        const std::ptrdiff_t bin = std::lround(harmonic * pitch / spectrum.bin_width);
        return spectrum.amplitudes.begin() + std::min(bin, std::ssize(spectrum.amplitudes));
    };
    std::vector<double> valleys; // the amplitude between harmonics k and k + 1
    for (int k = 0; (k + 0.5) * pitch < distance::rate / 2.0; ++k)
        valleys.push_back(median({bin_at(k + 0.3), bin_at(k + 0.7)}));

    distance::Bands noise{};
    double all = 1e-30;
    for (std::size_t bin = 0; bin < spectrum.amplitudes.size(); ++bin) {
        const double freq = static_cast<double>(bin) * spectrum.bin_width;
        const double place = std::max(freq / pitch - 0.5, 0.0);
        const auto below = std::min(static_cast<std::size_t>(place), valleys.size() - 1);
        const double valley =
            std::lerp(valleys[below], valleys[std::min(below + 1, valleys.size() - 1)],
                      place - std::floor(place));
        for (int band = 0; band < distance::band_count; ++band) {
            const double weight = distance::band_weight(band, freq);
            noise[band] += weight * valley * valley;
            all += weight * spectrum.amplitudes[bin] * spectrum.amplitudes[bin];
        }
    }
    for (double& power : noise)
        power /= all;
    return noise;
}

} // namespace luthier::fm

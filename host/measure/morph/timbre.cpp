#include "host/measure/morph/timbre.hpp"

#include "host/measure/signal/fft.hpp"
#include "host/measure/signal/window.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace luthier::morph {
namespace {

constexpr double frame_seconds = 0.08;
constexpr double lowest_hertz = 20, highest_hertz = 16000;
constexpr double loudness_exponent = 0.3;

/// Glasberg and Moore's scale, on which each of the ear's filters is one unit wide.
double erb_number(double hertz) {
    return 21.4 * std::log10(1 + 0.00437 * hertz);
}

} // namespace

Timbre timbre_of(Samples samples, double rate) {
    const auto hop = static_cast<std::size_t>(frame_seconds / 2 * rate);
    const std::vector<float> window = hann_window(2 * hop);
    RealFft fft(std::bit_ceil(window.size()));
    const double bin_width = rate / static_cast<double>(fft.size());

    const auto first_bin = static_cast<std::size_t>(std::ceil(lowest_hertz / bin_width));
    std::vector<double> places; // of the bins, in bands
    for (auto bin = static_cast<double>(first_bin);
         bin * bin_width < std::min(highest_hertz, rate / 2); ++bin)
        places.push_back(erb_number(bin * bin_width) - erb_number(lowest_hertz));

    // The first frame is centred on the first sample, so that the attack counts in full.
    std::vector<float> padded(hop);
    const double level = rms(samples);
    for (const float sample : samples)
        padded.push_back(static_cast<float>(sample / level));
    const double unit = 0.375 * static_cast<double>(hop * fft.size()); // a frame of power 1

    Timbre timbre;
    for (std::size_t start = 0; start + window.size() <= padded.size(); start += hop) {
        const auto bins = fft.forward(Samples(padded).subspan(start, window.size()), window);
        std::vector<double> bands(static_cast<std::size_t>(places.back()) + 2);
        for (std::size_t k = 0; k < places.size(); ++k) {
            const double power = std::norm(bins[first_bin + k]) / unit;
            const auto below = static_cast<std::size_t>(places[k]);
            const double share_above = places[k] - static_cast<double>(below);
            bands[below] += (1 - share_above) * power;
            bands[below + 1] += share_above * power;
        }
        for (const double power : bands)
            timbre.push_back(static_cast<float>(std::pow(power, loudness_exponent)));
    }
    return timbre;
}

double distance(const Timbre& a, const Timbre& b) {
    double squares = 0;
    for (std::size_t i = 0; i < a.size(); ++i)
        squares += std::pow(a[i] - b[i], 2);
    return std::sqrt(squares / static_cast<double>(a.size()));
}

Distances distances_between(const std::vector<Timbre>& timbres) {
    Distances distances(timbres.size(), std::vector<double>(timbres.size()));
    for (std::size_t i = 0; i < timbres.size(); ++i)
        for (std::size_t j = 0; j < i; ++j)
            distances[i][j] = distances[j][i] = distance(timbres[i], timbres[j]);
    return distances;
}

} // namespace luthier::morph

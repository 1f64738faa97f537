#include "host/measure/match/fundamental.hpp"

#include "host/measure/match/carrier.hpp"
#include "host/measure/signal/spectrum.hpp"
#include "host/measure/signal/window.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace luthier::match {
namespace {

constexpr double lobe_bins = 2.5;     // either side of a partial
constexpr double least_stray = 0.002; // of the energy
constexpr double least_spacing = 25;  // bins; on a closer series, anything would seem to lie

} // namespace

int harmonic_number(Samples samples, double rate, double pitch) {
    const std::size_t size = std::min(samples.size(), static_cast<std::size_t>(rate / 2)) / 2 * 2;
    const Spectrum spectrum = mean_spectrum(samples, rate, blackman_harris_window(size), 8);
    const double bin = rate / static_cast<double>(size);

    // Hum and rumble lie far below the pitch, and vibrato near its multiples: neither is stray.
    std::vector<std::pair<double, double>> strays;
    double all = 0;
    double stray = 0;
    for (std::size_t b = 0; b < spectrum.amplitudes.size(); ++b) {
        const double freq = static_cast<double>(b) * spectrum.bin_width;
        const double power = std::pow(spectrum.amplitudes[b], 2);
        all += power;
        if (freq > 0.3 * pitch && std::abs(std::remainder(freq, pitch)) > 0.03 * pitch + 4 * bin) {
            strays.emplace_back(freq, power);
            stray += power;
        }
    }
    for (int n = 2;
         stray > least_stray * all && n <= highest_ratio && pitch / n >= least_spacing * bin; ++n) {
        std::map<long, double> lines;
        double explained = 0;
        for (const auto& [freq, power] : strays)
            if (std::abs(std::remainder(freq, pitch / n)) < lobe_bins * bin) {
                lines[std::lround(freq * n / pitch)] += power;
                explained += power;
            }
        // One line alone could be another sound.
        const auto strong = [&](const auto& line) { return line.second > 0.05 * stray; };
        if (explained > 0.9 * stray && std::ranges::count_if(lines, strong) >= 2)
            return n;
    }
    return 1;
}

} // namespace luthier::match

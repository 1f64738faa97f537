#pragma once

#include "host/measure/signal/spectrum.hpp"
#include "host/measure/signal/window.hpp"

#include <cmath>

namespace luthier::test {

/// The share of a sound's energy at the frequencies that `counts` picks.
template <class Counts>
double energy_share(Samples samples, double rate, Counts counts) {
    const Spectrum spectrum = mean_spectrum(samples, rate, blackman_harris_window(4096));
    double picked = 0;
    double all = 0;
    for (std::size_t bin = 0; bin < spectrum.amplitudes.size(); ++bin) {
        const double power = std::pow(spectrum.amplitudes[bin], 2);
        all += power;
        picked += counts(static_cast<double>(bin) * spectrum.bin_width) ? power : 0;
    }
    return picked / all;
}

/// The share that is more than 50 Hz from every harmonic of `f0`, as aliases mostly are.
inline double inharmonic_share(Samples samples, double rate, double f0) {
    return energy_share(samples, rate,
                        [=](double freq) { return std::abs(std::remainder(freq, f0)) > 50; });
}

} // namespace luthier::test

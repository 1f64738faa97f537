// The sinusoids of a passage: the peaks of one long spectrum that stand out from its noise.
#pragma once

#include "host/measure/signal/level.hpp"

#include <vector>

namespace luthier::match {

/// Of samples at the distance's rate, under one window. The bins add up to the mean square.
struct PowerSpectrum {
    double bin_width = 0; ///< Hz
    std::vector<float> powers;

    /// The median of the bins from `low` to `high` Hz.
    [[nodiscard]] double median(double low, double high) const;
};

PowerSpectrum power_spectrum(Samples samples, Samples window);

struct Peak {
    double freq = 0;       ///< Hz
    double level = 0;      ///< dB against the strongest peak; rumble and hum count less
    double prominence = 0; ///< dB above the spectrum around it

    [[nodiscard]] double power() const;
    /// How much it says about the pitch: 1 if it is strong and clear, 0 if it is faint or noise.
    [[nodiscard]] double weight() const;
};

/// The share of the peaks' power that `counts`.
double share_of(const std::vector<Peak>& peaks, const auto& counts) {
    double some = 0, all = 1e-12;
    for (const Peak& found : peaks) {
        all += found.power();
        some += counts(found) ? found.power() : 0;
    }
    return some / all;
}

/// From low to high.
std::vector<Peak> find_peaks(Samples samples);

/// The RMS level in dB of every `level_step` seconds, each over twice that long.
std::vector<double> level_course(Samples samples);
constexpr double level_step = 0.02;

/// The stretch of a note that shows its pitch best: after the attack, and before it has faded.
Samples clearest_part(Samples note);

double median_of(std::vector<double> values);

} // namespace luthier::match

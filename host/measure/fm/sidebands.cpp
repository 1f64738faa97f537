#include "host/measure/fm/sidebands.hpp"

#include "host/measure/signal/bessel.hpp"

#include <cmath>

namespace luthier::fm {
namespace {

/// The index that keeps the sidebands within so many harmonics of the carrier.
double index_within(double harmonics, const Carrier& carrier) {
    return std::max(index_per_sideband * (harmonics / carrier.modulator - spare_sidebands), 0.0);
}

} // namespace

double greatest_index(const Carrier& carrier) {
    const bool makes_offset = carrier.quarters % 2 != 0 && carrier.ratio % carrier.modulator == 0;
    return std::min(BesselRow::highest, makes_offset ? index_within(carrier.ratio, carrier) : 1e9);
}

void Sidebands::set(const Carrier& carrier, double index, double pitch) {
    const double room = highest_freq / pitch; // harmonics
    const double fade = std::clamp((1 - carrier.ratio / room) / fading_share, 0.0, 1.0);
    const double gain = carrier.quarters < 2 ? fade : -fade;
    const double played = std::min(index, index_within(room - carrier.ratio, carrier));
    const int reach = static_cast<int>(played + 2.5 * std::cbrt(played)) + 2;
    first = std::max(carrier.ratio - reach * carrier.modulator, 1);
    last = std::min(carrier.ratio + reach * carrier.modulator, static_cast<int>(room - 1e-6));
    if (fade == 0)
        last = 0;
    amplitudes.assign(last + 1, 0);
    slopes.assign(last + 1, 0);

    const BesselRow bessel(played);
    for (int s = -reach; s <= reach; ++s) {
        const int k = carrier.ratio + s * carrier.modulator;
        if (k == 0 || std::abs(k) > last)
            continue;
        // Below 0 Hz a sine folds back inverted, and a cosine upright.
        const double sign = k < 0 && carrier.quarters % 2 == 0 ? -gain : gain;
        amplitudes[std::abs(k)] += static_cast<float>(sign * bessel(s));
        if (played == index)
            slopes[std::abs(k)] += static_cast<float>(sign * (bessel(s - 1) - bessel(s + 1)) / 2);
    }
}

} // namespace luthier::fm

// What plays on keys so high that the fitted carriers would alias. Lowering their indices would
// upset the balance of their signed weights, so one plain carrier of ratio 1 takes their place.
#pragma once

#include "host/measure/match/fit.hpp"

namespace luthier::match {

/// With room for h harmonics, an index of index_per_harmonic * (h - least_room) leaves the first
/// sideband that aliases near -40 dB.
constexpr double index_per_harmonic = 0.6, least_room = 2.6;

struct Treble {
    /// Harmonics below half the rate at which the fitted carriers are gone, and fully there.
    double fade_from = 0, fade_to = 0;
    double index = 0;        ///< as bright as the fit, where there is room for that
    std::vector<double> mix; ///< of the carriers' weights, to give the note's level
};

/// The fit is left whole wherever `own_room` harmonics have room, as at the recording's pitch.
Treble treble_of(const Fit& fit, double own_room);

} // namespace luthier::match

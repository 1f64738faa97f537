// Finds the pace at which to move a parameter so that the timbre changes steadily.
//
// The fit listens to many probes, then asks that a step of the given size covers the same distance
// wherever it begins. So the result does not depend on where any particular stimuli lie.
#pragma once

#include "host/measure/morph/timbre.hpp"

#include <functional>

namespace luthier::morph {

/// Positions run from 0 to 1 over the sweep.
struct EvenFit {
    std::vector<double> given, used; ///< the points of the curve; both rise
    std::vector<double> jumps;       ///< where the timbre leaps
};

/// `count` positions, evenly spread.
std::vector<double> even_positions(std::size_t count);

/// How many timbres fit_even() asks for.
std::size_t even_probe_count();

/// For a sweep of `steps` stimuli.
EvenFit fit_even(std::size_t steps, const std::function<Timbre(double position)>& timbre_at);

/// From the lengths of equal steps alone, as if the timbre moved steadily within each.
EvenFit fit_even(const std::vector<double>& lengths);

} // namespace luthier::morph

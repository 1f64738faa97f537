#pragma once

#include "host/measure/signal/level.hpp"

namespace luthier::match {

/// YIN can settle on a harmonic that towers over its neighbours, like a high carrier with a small
/// index. Gives the n for which the partials between the multiples of `pitch` are harmonics of
/// pitch / n, or 1 if there are none or they form no such series.
int harmonic_number(Samples samples, double rate, double pitch);

} // namespace luthier::match

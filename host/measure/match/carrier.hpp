// One carrier, sin(ratio * theta + index * sin theta), and its harmonics.
#pragma once

#include "host/measure/match/matrix.hpp"

namespace luthier::match {

struct Carrier {
    int ratio = 1;
    double index = 0;
};
using Carriers = std::vector<Carrier>;

constexpr int highest_ratio = 15;
/// The paper's indices are 0 to 127 of these steps; the wider range has 511.
constexpr double index_step = 3.0 / 127;
constexpr double highest_index = 511 * index_step;

/// A column for each carrier, of the signed amplitudes of harmonics k = 1 to `harmonics`:
/// J(k - ratio, index) - J(-k - ratio, index).
Matrix sidebands(const Carriers& carriers, int harmonics);

/// Their derivatives by the index.
Matrix sideband_slopes(const Carriers& carriers, int harmonics);

} // namespace luthier::match

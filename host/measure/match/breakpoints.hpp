// Thins the weights to the points that matter. All carriers share their times, since it is their
// sum that is heard, and weights of opposite sign must move together.
#pragma once

#include "host/measure/match/sustain.hpp"

namespace luthier::match {

struct Breakpoints {
    std::vector<int> frames;
    Matrix weights;                        ///< carriers x points
    int loop_point = 0, sustain_point = 0; ///< equal without a loop; their weights always are
};

/// Drops frames while straight lines through the rest err by less than `tolerance` of the energy.
Breakpoints thin(Contour contour, const Sustain& sustain, double tolerance);

} // namespace luthier::match

// Puts tasks in order, and turns their cycles into loops.
#pragma once

#include "graph/schedule/program.hpp"

namespace luthier {

struct Task {
    Step step;
    std::vector<int> direct;  ///< the tasks whose results it needs in the same frame
    std::vector<int> delayed; ///< those that feed its delayed inputs
    std::uint32_t lookahead = 0;
    bool varying = false;
};

/// Every cycle must have a delayed edge. A cycle is cut at its long delays first, and what is
/// still cyclic then becomes an inner loop, so one short loop does not slow all that surrounds it.
std::vector<Step> arrange(const std::vector<Task>& tasks);

} // namespace luthier

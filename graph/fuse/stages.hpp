// Orders a segment's steps into stages, each of which becomes one loop or one call per tile.
#pragma once

#include "graph/fuse/segments.hpp"

namespace luthier {

struct Stage {
    enum class Kind : std::uint8_t {
        Run,     ///< one step, called for all the frames
        Frames,  ///< a loop over the frames, with the values of one frame in registers
        Vectors, ///< one lane only: operations, in vectors along time
        Loop     ///< `body`, in steps as long as its cuts allow
    };

    Kind kind = Kind::Run;
    std::vector<const Step*> steps; ///< for a Loop, its Consume steps
    std::vector<Stage> body;
};

/// A Loop stage for the whole segment. It has taken in the segment's own loops of long delays, so
/// that what surrounds them shares their passes. `fusing` has a LUTHIER_FUSE_* for each node.
Stage arrange_stages(const Plan& plan, const Segment& segment,
                     const std::map<int, std::uint32_t>& fusing);

} // namespace luthier

// The rings and filter weights that a part with a speed of its own needs.
#pragma once

#include "graph/flatten/graph.hpp"

namespace luthier {

/// Where a clock is. It heads the clock's state, and the rings follow it.
struct alignas(64) ClockPosition {
    std::int64_t frames, steps; ///< done so far
    std::int64_t whole;         ///< the next frame lies at step whole + fraction / 2^48
    std::int64_t fraction;
    double target;        ///< the speed last asked for
    double ahead, offset; ///< how far from it the two stages of the smoothing are
};

struct ClockDesign {
    int lanes = 1;
    int whole_speed = 0; ///< 0 unless the speed is a constant whole number
    bool bandlimited = false;
    ClockLatency latency;
    std::size_t inputs = 0, outputs = 0;
    std::size_t input_ring = 0, output_ring = 0; ///< frames, powers of two
    std::size_t most_taps = 0;
    /// At a whole speed: the weights for each step's input within a frame, then for the output.
    std::vector<std::vector<float>> weights;
    double keep = 0; ///< the pole of each stage that smooths the speed; 0 jumps

    [[nodiscard]] std::size_t state_size() const;
};

ClockDesign design_clock(const Graph& graph, const Domain& clock, std::size_t inputs, int lanes);

} // namespace luthier

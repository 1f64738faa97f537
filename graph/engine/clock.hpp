// Runs a part at a speed of its own, resampling what goes in and what comes out.
#pragma once

#include "graph/engine/call.hpp"
#include "graph/flatten/graph.hpp"

namespace luthier {

struct ClockDesign {
    int lanes = 1;
    int whole_speed = 0; ///< 0 unless the speed is a constant whole number
    bool bandlimited = false;
    std::size_t inputs = 0, outputs = 0;
    std::size_t input_ring = 0, output_ring = 0; ///< frames, powers of two
    std::size_t most_taps = 0;
    /// At a whole speed: the weights for each step's input within a frame, then for the output.
    std::vector<std::vector<float>> weights;

    [[nodiscard]] std::size_t state_size() const;
};

ClockDesign design_clock(const Graph& graph, const Domain& clock, std::size_t inputs, int lanes);

struct Clock {
    const ClockDesign* design;
    const Kernels* kernels;
    std::byte* state;
    const double* speed;
    Wired inner;
    const luthier_input* inputs; ///< the parent's buffers
    float* const* outputs;       ///< null where nothing reads
    Faults* faults;              ///< the parent's
    float* weights;              ///< room for most_taps

    void reset(int lane) const;
    void run(std::uint32_t offset, std::uint32_t frames) const;
};

} // namespace luthier

// Runs a part at a speed of its own, resampling what goes in and what comes out.
#pragma once

#include "graph/engine/call.hpp"
#include "graph/plan/clock_design.hpp"

namespace luthier {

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

// What the engine hands to fused code. Only plain data, since fused code includes it.
#pragma once

#include "graph/kernels/kernels.hpp"

namespace luthier {

/// One group's memory, as one segment sees it. Each array is in the order of the Segment's list.
struct FusedPorts {
    const luthier_block* const* nodes;
    const luthier_kernel* const* kernels; ///< of those nodes
    const luthier_input* inputs;
    float* const* outputs;
    Ramp* const* ramps;
    const SignalTable* const* tables;
    const std::uint32_t* active;
    /// Looks for faults in the `frames` samples of one of the segment's checked signals, which
    /// belong at `offset` in the buffers.
    void (*check)(const void* checker, int signal, const float* samples, int offset, int frames);
    const void* checker;
};

/// The most groups that take turns in a one-sample loop.
constexpr int largest_team = 4;

using FusedRun = void (*)(const FusedPorts* const* groups, int offset, int frames);

/// One segment's code, for 1, 2 and 4 groups at once. Only a team's segment has the last two.
struct FusedCode {
    FusedRun run[3];
};

} // namespace luthier

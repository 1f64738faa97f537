// The engine's own loops. kernels.cpp is compiled once per instruction set, so this header holds
// only plain data: an inline function here could carry AVX-512 onto an older processor.
#pragma once

#include "graph/patch/op.hpp"
#include "luthier/plugin.h"

#include <cstdint>

namespace luthier {

constexpr int max_lanes = 16;

/// A line per lane, at `target - step * remaining`, with `remaining` counting down to zero.
struct alignas(64) Ramp {
    float target[max_lanes];
    float step[max_lanes];
    float remaining[max_lanes];
    bool started[max_lanes];
};

/// A table as signals read it. Each array has `rows` floats.
struct SignalTable {
    const float* x; ///< null if the rows count from 0
    const float* y;
    const float* slope; ///< up to the next row
    int rows;
};

struct Levels {
    std::uint32_t audible_lanes; ///< where the signal passed limits::silence
    std::uint32_t faulty_lanes;  ///< where it was NaN, or passed limits::signal
};

/// For one lane count. A steady value always fills max_lanes floats, even for one lane.
struct Kernels {
    /// A pure function from three inputs to one output. A table is the block's `shared`.
    luthier_run (*operation)(Op op);
    /// Plays the Ramp that is the block's state.
    luthier_run ramp;
    /// The lanes in which some sample is NaN or above `limit` in size.
    std::uint32_t (*exceeding)(const float* samples, int frames, float limit);
    /// out[n] is the sum of signal * gain over `lanes`, always in the same order.
    Levels (*mix)(luthier_input signal, luthier_input gain, std::uint32_t lanes, int frames,
                  float* out);
    /// Adds one lane's frames to `sum`.
    void (*accumulate)(const float* from, int frames, float* sum);
    /// Copies one sample per frame to every lane.
    void (*spread)(const float* from, int frames, float* to);
    /// One frame: the weighted sum of `taps` frames, a multiple of max_lanes.
    void (*convolve)(const float* samples, const float* weights, int taps, float* out);
};

// Each returns the kernels for one lane, or else for its instruction set's vectors.
const Kernels& kernels_baseline(int lanes);
const Kernels& kernels_avx2(int lanes);
const Kernels& kernels_avx512(int lanes);

} // namespace luthier

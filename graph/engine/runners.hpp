// The steps that the engine carries out itself.
#pragma once

#include "graph/engine/call.hpp"
#include "graph/engine/profiler.hpp"

namespace luthier {

struct LoopRunner {
    struct Cut {
        std::uint32_t (*lookahead)(const luthier_block*);
        const luthier_block* block;
    };

    std::span<const Call> calls;
    std::span<const Call> first, last; ///< for a run's first and last frame; they make the step 1
    std::span<const Cut> fixed, varying;
    Profiler::LoopCount* count;

    void run(std::uint32_t offset, std::uint32_t frames) const;
};

/// Runs the same one-sample loop of several groups, a call of each at a time. While one waits for
/// its last result, the processor works on the others.
void run_in_turns(std::span<const LoopRunner* const> loops, std::uint32_t offset,
                  std::uint32_t frames);

struct CheckRunner {
    const Kernels* kernels;
    int lanes;
    const std::uint32_t* active;
    std::span<const luthier_input> signals;
    std::span<const Notice> blame; ///< for each signal
    Faults* faults;

    void run(std::uint32_t offset, std::uint32_t frames) const;
    /// One signal, whose `samples` belong at `offset` in the buffers.
    void check(std::size_t signal, const float* samples, std::uint32_t offset, int frames) const;
};

} // namespace luthier

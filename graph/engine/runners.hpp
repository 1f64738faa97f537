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

struct CheckRunner {
    const Kernels* kernels;
    int lanes;
    const std::uint32_t* active;
    std::span<const luthier_input> signals;
    std::span<const Notice> blame; ///< for each signal
    Faults* faults;

    void run(std::uint32_t offset, std::uint32_t frames) const;
};

/// A function or table that has no vector form.
struct ScalarRunner {
    const Graph* graph;
    Op op;
    int table;
    int lanes;
    const std::uint32_t* active;
    const luthier_input* inputs;
    float* const* output;

    void run(std::uint32_t offset, std::uint32_t frames) const;
};

} // namespace luthier

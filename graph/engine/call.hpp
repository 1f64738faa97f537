// Nodes, expressions, loops, clocks and voices all run through the ABI's one function type.
#pragma once

#include "graph/engine/notice.hpp"
#include "graph/kernels/kernels.hpp"

#include <array>
#include <span>

namespace luthier {

struct Call {
    luthier_run run;
    const luthier_block* block;

    void operator()(std::uint32_t offset, std::uint32_t frames) const {
        run(block, offset, frames);
    }
};

/// For a block whose state is an object with run(offset, frames).
template <class Runner>
void run_object(const luthier_block* block, std::uint32_t offset, std::uint32_t frames) {
    static_cast<Runner*>(block->state)->run(offset, frames);
}

/// The first fault in each lane during one pass of a program.
struct Faults {
    std::uint32_t lanes = 0;
    std::array<Notice, max_lanes> first; ///< `frame` counts in the program's buffers

    void note(int lane, const Notice& fault) {
        if (((lanes >> lane) & 1U) == 0 || fault.frame < first[lane].frame)
            first[lane] = fault;
        lanes |= 1U << lane;
    }
};

/// Calls visit(k) for each bit k that is set.
template <class Visit>
void for_each_lane(std::uint32_t lanes, Visit visit) {
    for (; lanes != 0; lanes &= lanes - 1)
        visit(__builtin_ctz(lanes));
}

/// A program, wired to one group's memory.
struct Wired {
    std::span<const Call> calls;
    std::span<float*> sources;
    std::span<luthier_input> outputs;
    Faults* faults = nullptr;
    Call output_check{}; ///< not among `calls`, since mixing a voice shows whether it is needed
    std::span<const std::size_t> team_calls; ///< those of `calls` in which groups take turns

    void run(std::uint32_t offset, std::uint32_t frames) const {
        for (const Call& call : calls)
            call(offset, frames);
    }
};

} // namespace luthier

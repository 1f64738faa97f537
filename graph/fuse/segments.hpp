// Cuts each program into segments: runs of steps that one compiled function can stand in for.
#pragma once

#include "graph/plan/plan.hpp"

namespace luthier {

/// What a step reads at one of its ports.
struct Operand {
    ValueId value = none; ///< `none` for a node's port that has no buffer
    bool steady = false;  ///< one frame stands for all

    auto operator<=>(const Operand&) const = default;
};

/// By port for a node, and otherwise as in Step::reads.
std::vector<Operand> operands_of(const Plan& plan, const Program& program, const Step& step);

/// Whether a Loop can only ever move one frame at a time.
bool is_one_sample_loop(const Plan& plan, const Step& step);

struct Segment {
    int domain = 0;
    std::size_t first = 0, end = 0; ///< in Program::steps
    /// It is a short one-sample loop and its check. Several groups take turns in it, so that each
    /// works while the others wait for their results.
    bool team = false;

    // What FusedPorts lists:
    std::vector<int> nodes;
    std::vector<Operand> inputs;  ///< made outside it
    std::vector<ValueId> outputs; ///< read outside it
    std::vector<const Step*> ramps, tables;
    std::vector<ValueId> checked;
};

/// In the order of the domains and their steps. Voices and clocks lie between segments.
std::vector<Segment> find_segments(const Plan& plan);

} // namespace luthier

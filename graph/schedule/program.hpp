// The schedule of one domain: a list of steps over a few reused buffers.
#pragma once

#include "graph/schedule/triggers.hpp"

#include <map>
#include <unordered_map>

namespace luthier {

struct Step {
    enum class Kind : std::uint8_t {
        Operation, ///< `op` on `reads`
        Ramp,      ///< a gliding control as a signal
        Process,   ///< the node `subject`, whole
        Produce,   ///< its outputs, ahead of its delayed inputs
        Consume,   ///< those inputs
        Child,     ///< the voice or clock `subject`
        Sample,    ///< the signals `reads` become controls, in the round `subject` of Rounds
        Loop,      ///< `body`, again and again, for as many frames as its Consume nodes allow
        Check      ///< looks for faults in `reads`
    };

    Kind kind = Kind::Operation;
    int subject = none;
    Op op = Op::Constant;
    std::vector<ValueId> reads, writes;
    std::vector<Step> body;
    bool once = false; ///< a Produce for its loop's first frame only, or a Consume for its last
};

/// Whether an operation takes an argument as true or false. A control must not glide there: the
/// condition would still hold while the branch that it guards is already out of bounds.
constexpr bool is_condition(Op op, std::size_t argument) {
    return op == Op::And || op == Op::Or || op == Op::Not || (op == Op::Select && argument == 0);
}

struct Program {
    std::vector<Step> steps;
    Step output_check;
    std::vector<ValueId> sources; ///< the audio inputs or imports, filled in before the steps
    /// Signals and ramps. Any other value that a step reads is steady: one frame stands for all.
    std::unordered_map<ValueId, int> buffers;
    int buffer_count = 0;
    /// From the output of a node that runs `once` to its input, whose buffer it shares, a frame
    /// behind.
    std::map<ValueId, ValueId> shifted;
};

/// One program per domain; that of a domain which is never run is empty. `lookaheads` has each
/// node's estimate of its longest lookahead.
std::vector<Program> schedule(const Graph& graph, const Liveness& live, const Triggers& triggers,
                              const std::vector<std::uint32_t>& lookaheads);

/// Gives each written value a buffer that nothing else needs meanwhile. `kept` outlast the steps.
void assign_buffers(Program& program, const Graph& graph, const std::vector<ValueId>& kept);

/// Calls `visit` for each step, and for those in its body.
template <class Visit>
void for_each_step(const std::vector<Step>& steps, const Visit& visit) {
    for (const Step& step : steps) {
        visit(step);
        for_each_step(step.body, visit);
    }
}

} // namespace luthier

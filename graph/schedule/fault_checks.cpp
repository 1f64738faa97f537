#include "graph/schedule/fault_checks.hpp"

#include "graph/limits.hpp"

#include <algorithm>

namespace luthier {

std::vector<bool> find_suspects(const Graph& graph, const Liveness& live) {
    // A bounded value cannot be NaN or pass the limit.
    std::vector<bool> bounded(graph.values.size());
    const auto is_bounded = [&](ValueId id) { return id == none || bounded[id]; };
    for (std::size_t id = 0; id < bounded.size(); ++id) {
        const Value& value = graph.values[id];
        const bool arithmetic = value.op == Op::Add || value.op == Op::Subtract ||
                                value.op == Op::Multiply || value.op == Op::Negate;
        bounded[id] = value.range.low >= -limits::signal && value.range.high <= limits::signal &&
                      (value.pace != Pace::Signal || value.op == Op::NodeOutput ||
                       (arithmetic && std::ranges::all_of(value.args, is_bounded)));
    }
    std::vector<bool> suspect(bounded.size());
    for (const Node& node : graph.nodes) {
        const bool fed_bounded = std::ranges::all_of(node.inputs, [&](const NodeInput& input) {
            return !graph.is_signal(input) || bounded[input.value];
        });
        for (const ValueId id : node.outputs)
            suspect[id] = live.values[id] && graph.values[id].pace == Pace::Signal &&
                          !(fed_bounded && bounded[id]);
    }
    return suspect;
}

void add_checks(Program& program, const std::vector<bool>& suspect, const Domain& domain) {
    std::vector<Step> checked;
    for (Step& step : program.steps) {
        Step check{Step::Kind::Check};
        const auto collect = [&](const Step& inner) {
            for (const ValueId id : inner.writes)
                if (suspect[id])
                    check.reads.push_back(id);
        };
        collect(step);
        for_each_step(step.body, collect);
        checked.push_back(std::move(step));
        if (!check.reads.empty())
            checked.push_back(std::move(check));
    }
    program.steps = std::move(checked);
    program.output_check = {Step::Kind::Check};
    for (const ValueId id : domain.outputs)
        if (!suspect[id])
            program.output_check.reads.push_back(id);
}

} // namespace luthier

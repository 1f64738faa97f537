#include "graph/schedule/fault_checks.hpp"

#include "graph/limits.hpp"

#include <algorithm>

namespace luthier {

std::vector<bool> find_suspects(const Graph& graph, const Liveness& live) {
    std::vector<bool> tame(graph.values.size());
    const auto is_tame = [&](ValueId id) { return id == none || tame[id]; };
    for (std::size_t id = 0; id < tame.size(); ++id) {
        const Value& value = graph.values[id];
        const bool arithmetic = value.op == Op::Add || value.op == Op::Subtract ||
                                value.op == Op::Multiply || value.op == Op::Negate;
        tame[id] = value.range.low >= -limits::signal && value.range.high <= limits::signal &&
                   (value.pace != Pace::Signal || value.op == Op::NodeOutput ||
                    (arithmetic && std::ranges::all_of(value.args, is_tame)));
    }
    std::vector<bool> suspect(tame.size());
    for (const Node& node : graph.nodes) {
        const bool fed_tamely = std::ranges::all_of(node.inputs, [&](const NodeInput& input) {
            return !graph.is_signal(input) || tame[input.value];
        });
        for (const ValueId id : node.outputs)
            suspect[id] = live.values[id] && graph.values[id].pace == Pace::Signal &&
                          !(fed_tamely && tame[id]);
    }
    return suspect;
}

std::vector<Step> with_checks(std::vector<Step> steps, const std::vector<bool>& suspect,
                              const Domain& domain) {
    std::vector<Step> checked;
    const auto add = [&](Step check) {
        if (!check.reads.empty())
            checked.push_back(std::move(check));
    };
    for (Step& step : steps) {
        Step check{Step::Kind::Check};
        const auto collect = [&](const Step& inner) {
            for (const ValueId id : inner.writes)
                if (suspect[id])
                    check.reads.push_back(id);
        };
        collect(step);
        for_each_step(step.body, collect);
        checked.push_back(std::move(step));
        add(std::move(check));
    }
    Step last{Step::Kind::Check};
    for (const ValueId id : domain.outputs)
        if (!suspect[id])
            last.reads.push_back(id);
    add(std::move(last));
    return checked;
}

} // namespace luthier

#include "graph/schedule/triggers.hpp"

#include "graph/flatten/components.hpp"

namespace luthier {
namespace {

Changes own_changes(const Graph& graph, const Value& value) {
    if (value.op == Op::Note)
        return change::note(static_cast<NoteField>(value.index));
    if (value.op != Op::Parameter && value.op != Op::ParameterTarget)
        return 0;
    const bool per_channel = graph.parameters[value.index].per_channel;
    return change::parameter(value.index) |
           (per_channel ? change::note(NoteField::ControllerChannel) : 0);
}

} // namespace

bool feeds_update(const Graph& graph, const Node& node, std::size_t input) {
    return node.type->inputs[input].kind != LUTHIER_SIGNAL && node.inputs[input].value != none &&
           !graph.is_signal(node.inputs[input]);
}

Triggers find_triggers(const Graph& graph, const Liveness& live) {
    const auto values = static_cast<int>(graph.values.size());
    const auto is_wanted = [&](int vertex) {
        return vertex < values ? live.values[vertex] && graph.values[vertex].pace == Pace::Control
                               : live.nodes[vertex - values];
    };
    Needs needs(graph.values.size() + graph.nodes.size());
    for (int vertex = 0; vertex < std::ssize(needs); ++vertex) {
        if (!is_wanted(vertex))
            continue;
        if (vertex >= values) {
            const Node& node = graph.nodes[vertex - values];
            needs[vertex].push_back(graph.domains[node.domain].rate);
            for (std::size_t i = 0; i < node.inputs.size(); ++i)
                if (feeds_update(graph, node, i) || !node.inputs[i].entries.empty())
                    std::ranges::copy(node.inputs[i].values(), std::back_inserter(needs[vertex]));
        } else if (const Value& value = graph.values[vertex]; value.op == Op::NodeOutput) {
            needs[vertex] = {values + value.index};
        } else {
            needs[vertex].assign(value.args.begin(), value.args.end());
            std::erase(needs[vertex], none);
        }
    }

    Triggers triggers{{},
                      std::vector<Changes>(needs.size(), change::start),
                      std::vector<bool>(needs.size()),
                      std::vector<bool>(needs.size()),
                      find_rounds(graph, live)};
    for (const std::vector<int>& component : ordered_components(needs)) {
        const int vertex = component.front();
        if (!is_wanted(vertex))
            continue;
        triggers.order.push_back(vertex);
        const Op op = vertex < values ? graph.values[vertex].op : Op::NodeOutput;
        if (op == Op::Sample && graph.values[vertex].index == at_each_tick)
            triggers.changes[vertex] |= change::tick;
        if (op == Op::Latch || op == Op::Sample)
            continue;
        for (const int needed : needs[vertex]) {
            triggers.changes[vertex] |= triggers.changes[needed];
            triggers.glides[vertex] = triggers.glides[vertex] || triggers.glides[needed];
            triggers.by_channel[vertex] =
                triggers.by_channel[vertex] || triggers.by_channel[needed];
        }
        if (vertex >= values) {
            triggers.by_channel[vertex] = false;
            continue;
        }
        const Value& value = graph.values[vertex];
        triggers.changes[vertex] |= own_changes(graph, value);
        if (value.op == Op::Parameter || value.op == Op::ParameterTarget) {
            const Parameter& parameter = graph.parameters[value.index];
            triggers.glides[vertex] = value.op == Op::Parameter && parameter.smooth > 0;
            triggers.by_channel[vertex] = parameter.per_channel;
        }
    }
    return triggers;
}

} // namespace luthier

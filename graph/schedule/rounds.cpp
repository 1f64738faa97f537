#include "graph/schedule/rounds.hpp"

#include "graph/flatten/components.hpp"

#include <algorithm>

namespace luthier {
namespace {

/// What waits for what, delayed inputs included. The vertices are the values, each node's update,
/// each node's run, and the domains.
class Dependencies {
public:
    Dependencies(const Graph& graph, const Liveness& live)
        : updates(static_cast<int>(graph.values.size())),
          runs(updates + static_cast<int>(graph.nodes.size())),
          domains(runs + static_cast<int>(graph.nodes.size())),
          needs(domains + graph.domains.size()), graph_(graph) {
        for (ValueId id = 0; id < updates; ++id)
            if (live.values[id])
                add_value(id);
        for (int n = 0; n < std::ssize(graph.nodes); ++n)
            if (live.nodes[n])
                add_node(n);
        for (int d = 1; d < std::ssize(graph.domains); ++d)
            if (const Domain& domain = graph.domains[d]; live.domains[d]) {
                add(domains + d, d, domain.rate);
                add(domains + d, d, domain.speed);
                for (const ValueId id : domain.outputs)
                    add(domains + d, d, id);
            }
    }

    const int updates, runs, domains; ///< the first vertex of each kind
    Needs needs;

private:
    /// To the top level a voice is one step, which needs all that anything inside it reads there.
    void add(int vertex, int domain, ValueId needed) {
        if (needed == none)
            return;
        const int unit = graph_.domains[domain].owner;
        const bool is_inside = graph_.domains[graph_.values[needed].domain].owner == unit;
        if (!is_inside)
            needs[domains + unit].push_back(needed);
        else if (vertex != domains + unit)
            needs[vertex].push_back(needed);
    }

    void add_value(ValueId id) {
        const Value& value = graph_.values[id];
        for (const ValueId argument : value.args)
            add(id, value.domain, argument);
        if (value.op == Op::NodeOutput)
            needs[id].push_back((value.pace == Pace::Signal ? runs : updates) + value.index);
        if (value.op == Op::Export)
            needs[id].push_back(domains + value.index);
    }

    void add_node(int n) {
        const Node& node = graph_.nodes[n];
        needs[runs + n].push_back(updates + n);
        add(updates + n, node.domain, graph_.domains[node.domain].rate);
        for (std::size_t i = 0; i < node.inputs.size(); ++i) {
            const bool is_read_by_run =
                node.type->inputs[i].kind == LUTHIER_SIGNAL || graph_.is_signal(node.inputs[i]);
            for (const ValueId id : node.inputs[i].values())
                add((is_read_by_run ? runs : updates) + n, node.domain, id);
        }
    }

    const Graph& graph_;
};

} // namespace

Rounds find_rounds(const Graph& graph, const Liveness& live) {
    Rounds rounds{std::vector<int>(graph.values.size()),
                  std::vector<int>(graph.nodes.size()),
                  std::vector<int>(graph.domains.size()),
                  {graph.domains.size(), std::vector<std::vector<ValueId>>(1)}};
    if (std::ranges::count(graph.values, Op::Sample, &Value::op) == 0)
        return rounds;
    Dependencies all(graph, live);
    const auto is_sample = [&](int vertex) {
        return vertex < all.updates && live.values[vertex] && graph.values[vertex].op == Op::Sample;
    };
    std::vector<bool> late(all.needs.size());
    for (const std::vector<int>& component : ordered_components(all.needs))
        for (const int vertex : component)
            if (component.size() > 1 && is_sample(vertex)) {
                late[vertex] = true;
                std::erase(all.needs[vertex], graph.values[vertex].args[1]);
            }

    std::vector<int> round_of(all.needs.size());
    for (const std::vector<int>& component : ordered_components(all.needs)) {
        int round = 0;
        for (const int vertex : component)
            for (const int needed : all.needs[vertex])
                round = std::max(round, round_of[needed]);
        if (const int first = component.front(); is_sample(first)) {
            round += late[first] ? 0 : 1;
            auto& of_unit = rounds.samples[graph.values[first].domain];
            of_unit.resize(std::max<std::size_t>(of_unit.size(), round + 1));
            of_unit[late[first] ? 0 : round].push_back(first);
        }
        for (const int vertex : component)
            round_of[vertex] = round;
    }
    rounds.of_value.assign(round_of.begin(), round_of.begin() + all.updates);
    rounds.of_node.assign(round_of.begin() + all.updates, round_of.begin() + all.runs);
    rounds.of_child.assign(round_of.begin() + all.domains, round_of.end());
    return rounds;
}

} // namespace luthier

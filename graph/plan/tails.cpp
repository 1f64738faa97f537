// Finds the paths along which each unit's delays lie, so that those side by side are not added up.
#include "graph/flatten/components.hpp"
#include "graph/plan/plan.hpp"

#include <algorithm>

namespace luthier {
namespace {

/// Vertices are the values, then the nodes.
Needs tail_needs(const Plan& plan) {
    const Graph& graph = *plan.graph;
    const auto values = static_cast<int>(graph.values.size());
    Needs needs(graph.values.size() + graph.nodes.size());
    for (ValueId id = 0; id < values; ++id) {
        const Value& value = graph.values[id];
        if (!plan.live.values[id] || value.pace != Pace::Signal)
            continue;
        if (value.op == Op::NodeOutput)
            needs[id] = {values + value.index};
        else if (value.op == Op::Export)
            needs[id] = {graph.domains[value.index].outputs[value.port]};
        else
            needs[id].assign(value.args.begin(), value.args.end());
        std::erase(needs[id], none);
    }
    for (int n = 0; n < std::ssize(graph.nodes); ++n)
        for (const NodeInput& input : graph.nodes[n].inputs)
            if (plan.live.nodes[n] && graph.is_signal(input))
                needs[values + n].push_back(input.value);
    return needs;
}

/// `stage_of` is room to work in, by vertex, and is all `none` before and after.
std::vector<TailStage> tail_stages(const Plan& plan, int owner, const Needs& needs,
                                   const std::vector<std::vector<int>>& components,
                                   std::vector<int>& stage_of) {
    const Graph& graph = *plan.graph;
    const auto values = static_cast<int>(graph.values.size());
    std::vector<TailStage> stages;
    for (const std::vector<int>& component : components) {
        TailStage stage;
        // No path passes two nodes that are fed by one and the same signal.
        std::map<std::vector<int>, std::vector<int>> by_input;
        for (const int vertex : component) {
            for (const int needed : needs[vertex])
                if (stage_of[needed] != none)
                    stage.after.push_back(stage_of[needed]);
            if (const int n = vertex - values; n >= 0) {
                if (plan.live.nodes[n] && plan.nodes[n].kernel->tail != nullptr &&
                    graph.domains[graph.nodes[n].domain].owner == owner)
                    by_input[needs[vertex].size() == 1 ? needs[vertex] : std::vector{vertex}]
                        .push_back(n);
            } else if (const Value& value = graph.values[vertex];
                       value.op == Op::Export && plan.live.values[vertex] &&
                       graph.domains[value.index].owner == owner &&
                       graph.domains[value.index].bandlimited) {
                stage.clocks.push_back(value.index);
            }
        }
        for (auto& entry : by_input)
            stage.nodes.push_back(std::move(entry.second));
        std::ranges::sort(stage.after);
        stage.after.erase(std::unique(stage.after.begin(), stage.after.end()), stage.after.end());
        int index = stage.after.empty() ? none : stage.after.front();
        if (!stage.nodes.empty() || !stage.clocks.empty() || stage.after.size() > 1) {
            index = static_cast<int>(stages.size());
            stages.push_back(std::move(stage));
        }
        for (const int vertex : component)
            stage_of[vertex] = index;
    }
    for (const std::vector<int>& component : components)
        for (const int vertex : component)
            stage_of[vertex] = none;
    return stages;
}

} // namespace

void plan_tails(Plan& plan) {
    const Needs needs = tail_needs(plan);
    // Each unit looks only at its own components, as there may be thousands of units.
    const Graph& graph = *plan.graph;
    std::vector<std::vector<std::vector<int>>> by_unit(plan.units.size());
    for (std::vector<int>& component : ordered_components(needs)) {
        std::set<int> owners;
        for (const int vertex : component) {
            const auto n = vertex - std::ssize(graph.values);
            if (n >= 0 || graph.values[vertex].pace == Pace::Signal)
                owners.insert(
                    graph.domains[n >= 0 ? graph.nodes[n].domain : graph.values[vertex].domain]
                        .owner);
        }
        if (!owners.empty())
            owners.insert(0); // the top level's sound may pass through a voice
        for (const int owner : owners)
            by_unit[owner].push_back(component);
    }
    std::vector<int> stage_of(needs.size(), none);
    for (int owner = 0; owner < std::ssize(plan.units); ++owner)
        plan.units[owner].tail = tail_stages(plan, owner, needs, by_unit[owner], stage_of);
}

} // namespace luthier

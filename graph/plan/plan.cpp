#include "graph/plan/plan.hpp"

namespace luthier {

const Kernels& Plan::kernels(int lanes) const {
#if defined(__x86_64__)
    if (graph->simd == Simd::Avx512)
        return kernels_avx512(lanes);
    if (graph->simd == Simd::Avx2)
        return kernels_avx2(lanes);
#endif
    return kernels_baseline(lanes);
}

std::size_t Plan::group_count(int unit) const {
    const std::size_t lanes = units[unit].lanes;
    return (units[unit].capacity + lanes - 1) / lanes;
}

Plan make_plan(std::shared_ptr<const Graph> graph) {
    Plan plan{std::move(graph)};
    const Graph& flat = *plan.graph;
    plan.live = find_live(flat);
    plan.triggers = find_triggers(flat, plan.live);

    const std::vector<int> lanes = choose_lanes(flat, plan.live);
    for (const int count : lanes)
        plan.units.push_back({.lanes = count});
    std::vector<std::uint32_t> lookaheads;
    for (Instance& instance : create_instances(flat, plan.live, lanes)) {
        lookaheads.push_back(instance.longest_lookahead);
        plan.nodes.push_back({std::move(instance)});
    }
    plan.programs = schedule(flat, plan.live, plan.triggers, lookaheads);
    lay_out_memory(plan);
    plan_controls(plan);
    plan_tails(plan);
    fit_memory(plan);
    return plan;
}

} // namespace luthier

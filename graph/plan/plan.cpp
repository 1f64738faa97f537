#include "graph/plan/plan.hpp"

#include "graph/plan/signal_tables.hpp"

namespace luthier {

std::size_t Unit::group_bytes() const {
    std::size_t bytes = state_size;
    for (const History& history : histories)
        bytes += history.size;
    return bytes;
}

const Kernels& Plan::kernels(int lanes) const {
#if defined(__x86_64__)
    if (graph->simd == Simd::Avx512)
        return kernels_avx512(lanes);
    if (graph->simd == Simd::Avx2)
        return kernels_avx2(lanes);
#endif
    return kernels_baseline(lanes);
}

const SignalTable* Plan::table_of(const Step& step) const {
    const bool reads_table = step.op == Op::Entry || step.op == Op::Lookup;
    return reads_table ? tables.at(graph->values[step.subject].index).get() : nullptr;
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
    for (const Value& value : flat.values)
        if (value.pace == Pace::Signal && (value.op == Op::Entry || value.op == Op::Lookup) &&
            !plan.tables.contains(value.index))
            plan.tables[value.index] = make_signal_table(flat.tables[value.index]);
    lay_out_memory(plan);
    plan_controls(plan);
    plan_tails(plan);
    fit_memory(plan);
    return plan;
}

} // namespace luthier

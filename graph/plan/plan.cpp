#include "graph/plan/plan.hpp"

#include "graph/limits.hpp"
#include "graph/voices/voice_pool.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace luthier {
namespace {

/// Refuses before anything large is allocated, and blames the hungriest node.
void check_memory(const Plan& plan) {
    const Graph& graph = *plan.graph;
    constexpr double wiring_per_step = 160; // bytes, roughly
    constexpr std::size_t bytes_per_group = 3000;
    double total = 0;
    double worst = 0;
    Place place = graph.domains.front().place;
    for (int d = 0; d < std::ssize(graph.domains); ++d) {
        const int owner = graph.domains[d].owner;
        const auto groups = static_cast<double>(plan.group_count(owner));
        for_each_step(plan.programs[d].steps,
                      [&](const Step&) { total += groups * wiring_per_step; });
        const Unit& unit = plan.units[d];
        if (graph.domains[d].kind == Domain::Kind::Voice && plan.live.domains[d])
            total += groups * static_cast<double>(bytes_per_group + unit.lanes * sizeof(Voice) +
                                                  graph.domains[d].outputs.size() * max_frames *
                                                      sizeof(float));
        if (plan.live.domains[d])
            total += groups * static_cast<double>(unit.slots.size() * unit.lanes * sizeof(double) +
                                                  unit.state_size) +
                     static_cast<double>(unit.scratch_size * sizeof(float));
        for (const int n : unit.nodes)
            if (const double size = groups * static_cast<double>(plan.nodes[n].state_size);
                size > worst) {
                worst = size;
                place = graph.nodes[n].place;
            }
    }
    total = std::max(total, worst);
    if (total > static_cast<double>(limits::memory))
        Diagnostics().fatal(
            place, fmt::format("the patch needs {:.0f} MiB of memory, and the limit is {} "
                               "MiB; this node takes {:.0f} MiB. Use shorter delays, "
                               "fewer nodes or fewer voices",
                               total / (1 << 20), limits::memory >> 20U, worst / (1 << 20)));
}

} // namespace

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
    return unit == 0 ? 1
                     : (VoicePool::capacity_for(graph->domains[unit].count) + lanes - 1) / lanes;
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
    check_memory(plan);
    return plan;
}

} // namespace luthier

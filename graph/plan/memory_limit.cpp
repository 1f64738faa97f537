// Counts a plan's memory, and refuses it before anything large is allocated.
#include "graph/limits.hpp"
#include "graph/plan/plan.hpp"
#include "graph/voices/voice_pool.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace luthier {
namespace {

/// Voices that can fade out at once beyond `count`, where memory allows.
constexpr std::size_t spare_voices = 14;

double bytes_needed(const Plan& plan) {
    const Graph& graph = *plan.graph;
    constexpr double wiring_per_step = 160; // bytes, roughly
    constexpr std::size_t bytes_per_group = 3000;
    double total = 0;
    for (int d = 0; d < std::ssize(graph.domains); ++d) {
        if (!plan.live.domains[d])
            continue;
        const auto groups = static_cast<double>(plan.group_count(graph.domains[d].owner));
        for_each_step(plan.programs[d].steps,
                      [&](const Step&) { total += groups * wiring_per_step; });
        const Unit& unit = plan.units[d];
        if (graph.domains[d].kind == Domain::Kind::Voice)
            total += groups * static_cast<double>(bytes_per_group + unit.lanes * sizeof(Voice) +
                                                  graph.domains[d].outputs.size() * max_frames *
                                                      sizeof(float));
        total +=
            groups * static_cast<double>(unit.slots.size() * unit.lanes * (sizeof(double) + 1) +
                                         unit.group_bytes()) +
            static_cast<double>(unit.scratch_size * sizeof(float));
    }
    return total;
}

/// Blames the hungriest node.
[[noreturn]] void refuse_memory(const Plan& plan) {
    double worst = 0;
    Place place = plan.graph->domains.front().place;
    for (int d = 0; d < std::ssize(plan.units); ++d)
        for (const int n : plan.units[d].nodes)
            if (const double size = static_cast<double>(plan.group_count(d)) *
                                    static_cast<double>(plan.nodes[n].state_size);
                size > worst) {
                worst = size;
                place = plan.graph->nodes[n].place;
            }
    Diagnostics().fatal(place,
                        fmt::format("the patch needs {:.0f} MiB of memory, and the limit is {} "
                                    "MiB; this node takes {:.0f} MiB. Use shorter delays, "
                                    "fewer nodes or fewer voices",
                                    std::max(bytes_needed(plan), worst) / (1 << 20),
                                    limits::memory >> 20U, worst / (1 << 20)));
}

} // namespace

void fit_memory(Plan& plan) {
    // At best every voice can be replaced at once. At least a few can, in whole groups.
    for (const bool plenty : {true, false}) {
        for (std::size_t d = 0; d < plan.units.size(); ++d) {
            if (plan.graph->domains[d].kind != Domain::Kind::Voice)
                continue;
            Unit& unit = plan.units[d];
            const std::size_t count = plan.graph->domains[d].count;
            const std::size_t lanes = unit.lanes;
            unit.capacity = plenty
                                ? 2 * count + spare_voices
                                : std::max(count + spare_voices, count + lanes - 1) / lanes * lanes;
        }
        if (bytes_needed(plan) <= static_cast<double>(limits::memory))
            return;
    }
    refuse_memory(plan);
}

} // namespace luthier

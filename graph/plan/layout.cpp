// Places each unit's state in one block of bytes, and its buffers in one block of scratch floats.
#include "graph/hash.hpp"
#include "graph/limits.hpp"
#include "graph/plan/plan.hpp"

#include <algorithm>
#include <bit>
#include <optional>

namespace luthier {
namespace {

/// Bytes. Less is copied as quickly as it is handed over.
constexpr std::uint64_t least_history = 16384;

/// What each value computes, in terms that survive an edit elsewhere in the patch.
std::vector<std::uint64_t> fingerprints(const Graph& graph) {
    std::vector<std::uint64_t> prints;
    std::vector<std::uint64_t> tables(graph.tables.size());
    for (std::size_t t = 0; t < tables.size(); ++t)
        for (const double cell : graph.tables[t].cells)
            tables[t] = stir(tables[t], std::bit_cast<std::uint64_t>(cell));
    for (const Value& value : graph.values) {
        std::uint64_t print =
            stir(static_cast<std::uint64_t>(value.op), std::bit_cast<std::uint64_t>(value.number));
        for (const ValueId argument : value.args)
            print = stir(print, argument != none ? prints[argument] : 0);
        if (value.op == Op::Parameter || value.op == Op::ParameterTarget)
            print = stir(print, graph.parameters[value.index].name);
        else if (value.op == Op::NodeOutput)
            print = stir(stir(print, graph.nodes[value.index].path), value.port);
        else if (value.op == Op::Entry || value.op == Op::Lookup)
            print = stir(print, tables[value.index]);
        else if (value.op == Op::Export)
            print = stir(stir(print, graph.domains[value.index].path), value.port);
        else if (value.op == Op::Note || value.op == Op::Input || value.op == Op::Sample)
            print = stir(print, value.index);
        prints.push_back(print);
    }
    return prints;
}

std::size_t take_bytes(Unit& unit, std::uint64_t size) {
    const std::size_t offset = unit.state_size;
    unit.state_size += (std::min(size, 2 * limits::memory) + 63) / 64 * 64;
    return offset;
}

std::size_t take_region(Unit& unit, std::uint64_t key, std::uint64_t size) {
    unit.regions.push_back({stir(stir(key, size), unit.lanes), take_bytes(unit, size), size});
    return unit.regions.back().offset;
}

void place_nodes(Plan& plan) {
    const Graph& graph = *plan.graph;
    for (int n = 0; n < std::ssize(graph.nodes); ++n) {
        if (!plan.live.nodes[n])
            continue;
        const Node& node = graph.nodes[n];
        Unit& unit = plan.units[graph.domains[node.domain].owner];
        PlacedNode& placed = plan.nodes[n];
        placed.seed = stir(0, node.path);
        placed.index = static_cast<int>(unit.nodes.size());
        const std::uint64_t key = stir(stir(placed.seed, node.type->name), placed.layout);
        const double speed = graph.values[graph.domains[node.domain].rate].range.high / graph.rate;
        if (placed.history_size >= least_history && speed <= limits::max_speed) {
            const std::uint64_t size = std::min(placed.state_size, 2 * limits::memory);
            unit.histories.push_back({stir(stir(key, size), unit.lanes), size,
                                      placed.state_size - placed.history_size, n});
            plan.shared_frames = std::min(
                plan.shared_frames, static_cast<int>(max_frames / (2 * std::max(speed, 1.0))));
        } else {
            placed.offset = take_region(unit, key, placed.state_size);
        }
        unit.nodes.push_back(n);
    }
}

void place_domain(Plan& plan, int d, const std::vector<std::uint64_t>& prints) {
    const Graph& graph = *plan.graph;
    const Domain& domain = graph.domains[d];
    const Program& program = plan.programs[d];
    Unit& unit = plan.units[domain.owner];
    const std::uint64_t name = stir(1, domain.path);

    plan.scratch_offsets[d] = unit.scratch_size;
    unit.scratch_size += program.buffer_count * unit.buffer_size();
    if (domain.kind == Domain::Kind::Voice) {
        unit.gain = take_region(unit, name, sizeof(Ramp));
        unit.scratch_size += unit.buffer_size(); // for the gain, after the program's buffers
    }
    if (domain.kind == Domain::Kind::Clock) {
        const ClockDesign& design = plan.clocks[d] =
            design_clock(graph, domain, program.sources.size(), unit.lanes);
        plan.clock_offsets[d] =
            take_region(unit, stir(name, design.whole_speed * 2 + (design.bandlimited ? 1 : 0)),
                        design.state_size());
        unit.clocks.push_back(d);
    }
    const auto hold_steady = [&](ValueId id) {
        if (graph.values[id].pace != Pace::Signal && !unit.steady.contains(id))
            unit.steady[id] = take_bytes(unit, max_lanes * sizeof(float));
    };
    std::ranges::for_each(domain.outputs, hold_steady);
    for_each_step(program.steps, [&](const Step& step) {
        std::ranges::for_each(step.reads, hold_steady);
        if (step.kind == Step::Kind::Ramp)
            unit.ramps[{d, step.subject}] =
                take_region(unit, stir(name, prints[step.subject]), sizeof(Ramp));
    });
}

} // namespace

void lay_out_memory(Plan& plan) {
    const Graph& graph = *plan.graph;
    const std::vector<std::uint64_t> prints = fingerprints(graph);
    plan.clocks.resize(graph.domains.size());
    plan.clock_offsets.resize(graph.domains.size());
    plan.scratch_offsets.resize(graph.domains.size());
    for (int d = 0; d < std::ssize(graph.domains); ++d)
        if (plan.live.domains[d])
            place_domain(plan, d, prints);
    for (ValueId id = 0; id < std::ssize(graph.values); ++id) {
        const Value& value = graph.values[id];
        Unit& unit = plan.units[value.domain];
        if (value.op == Op::Latch && plan.live.values[id])
            unit.latches[id] =
                take_region(unit, prints[id], unit.lanes * sizeof(std::optional<double>));
        if (value.op == Op::Sample && plan.live.values[id])
            unit.samples[id] = take_region(unit, prints[id], unit.lanes * sizeof(SampledControl));
    }
    place_nodes(plan);
}

} // namespace luthier

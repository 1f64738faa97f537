#include "graph/flatten/checks.hpp"

#include "graph/flatten/components.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace luthier {
namespace {

/// What each value needs within the same frame. Vertices are values, then one per domain: seen from
/// outside, all of a domain's outputs need all of its inputs.
Needs instant_needs(const Graph& graph) {
    const auto count = static_cast<int>(graph.values.size());
    Needs needs(graph.values.size() + graph.domains.size());
    for (ValueId id = 0; id < count; ++id) {
        const Value& value = graph.values[id];
        std::vector<int>& needed = needs[id];
        needed.assign(value.args.begin(), value.args.end());
        if (value.op == Op::Sample) // on a loop, it takes the frame before
            needed[1] = none;
        if (value.op == Op::Import)
            needs[count + value.domain].push_back(value.args[0]);
        if (value.op == Op::Export)
            needed.push_back(count + value.index);
        if (value.op == Op::NodeOutput) {
            const Node& node = graph.nodes[value.index];
            needed.push_back(graph.domains[node.domain].rate);
            for (std::size_t i = 0; i < node.inputs.size(); ++i) {
                const luthier_port& port = node.type->inputs[i];
                if (value.pace == Pace::Signal
                        ? (port.flags & LUTHIER_DELAYED) == 0
                        : port.kind != LUTHIER_SIGNAL && !graph.is_signal(node.inputs[i]))
                    std::ranges::copy(node.inputs[i].values(), std::back_inserter(needed));
            }
        }
        std::erase(needed, none);
    }
    return needs;
}

/// A shortest cycle through `start`, in the direction of the sound.
std::vector<int> cycle_through(int start, const Needs& needs, const std::vector<int>& component) {
    std::map<int, int> reader_of;
    for (std::vector<int> layer{start}; !reader_of.contains(start);) {
        std::vector<int> next;
        for (const int vertex : layer)
            for (const int needed : needs[vertex])
                if (std::ranges::binary_search(component, needed) &&
                    reader_of.emplace(needed, vertex).second)
                    next.push_back(needed);
        layer = std::move(next);
    }
    std::vector<int> cycle{start};
    do
        cycle.push_back(reader_of[cycle.back()]);
    while (cycle.back() != start);
    return cycle;
}

void report_cycle(const Graph& graph, const Needs& needs, const std::vector<int>& component,
                  Diagnostics& diagnostics) {
    const auto count = static_cast<int>(graph.values.size());
    const auto is_named = [&](int vertex) {
        return vertex >= count || graph.values[vertex].op == Op::NodeOutput;
    };
    const int start = *std::ranges::find_if(component, is_named);
    const bool controls = start < count && graph.values[start].pace == Pace::Control;
    std::string path;
    std::string advice = controls ? "a control cannot depend on itself" : "put a unit_delay in it";
    for (const int vertex : cycle_through(start, needs, component)) {
        if (!is_named(vertex))
            continue;
        path += path.empty() ? "" : " -> ";
        if (vertex >= count) {
            path += graph.domains[vertex - count].path;
            advice = fmt::format("put a unit_delay in it, outside '{}'",
                                 graph.domains[vertex - count].path);
            continue;
        }
        const Value& value = graph.values[vertex];
        path += graph.nodes[value.index].path;
        if (value.port > 0)
            path += std::string(".") + graph.nodes[value.index].type->outputs[value.port].name;
    }
    diagnostics.error(start >= count ? graph.domains[start - count].place
                                     : graph.nodes[graph.values[start].index].place,
                      fmt::format("this loop has no delay: {}; {}", path, advice));
}

} // namespace

std::string too_fast_message(const std::string& what, Pace pace) {
    return what + (pace == Pace::Signal ? " changes only at events, so it cannot read a signal; "
                                          "control(...) takes one every 32 frames"
                                        : " is fixed at load, so it cannot read notes, signals, or "
                                          "parameters that are not 'fixed'");
}

void check_cycles(const Graph& graph, Diagnostics& diagnostics) {
    const Needs needs = instant_needs(graph);
    for (const std::vector<int>& component : ordered_components(needs))
        if (is_cycle(needs, component))
            report_cycle(graph, needs, component, diagnostics);
}

Liveness find_live(const Graph& graph, std::vector<ValueId> also_wanted) {
    Liveness live{std::vector<bool>(graph.values.size()), std::vector<bool>(graph.nodes.size()),
                  std::vector<bool>(graph.domains.size())};
    std::vector<ValueId> open = std::move(also_wanted);
    const auto reach_domain = [&](int index) {
        const Domain& domain = graph.domains[index];
        if (live.domains[index])
            return;
        live.domains[index] = true;
        open.insert(open.end(), domain.outputs.begin(), domain.outputs.end());
        open.insert(open.end(), {domain.rate, domain.speed});
    };
    for (reach_domain(0); !open.empty();) {
        const ValueId id = open.back();
        open.pop_back();
        if (id == none || live.values[id])
            continue;
        live.values[id] = true;
        const Value& value = graph.values[id];
        open.insert(open.end(), value.args.begin(), value.args.end());
        if (value.op == Op::Export)
            reach_domain(value.index);
        if (value.op != Op::NodeOutput || live.nodes[value.index])
            continue;
        live.nodes[value.index] = true;
        const Node& node = graph.nodes[value.index];
        open.push_back(graph.domains[node.domain].rate);
        for (const NodeInput& input : node.inputs)
            std::ranges::copy(input.values(), std::back_inserter(open));
    }
    return live;
}

std::vector<int> count_readers(const Graph& graph, const Liveness& live) {
    std::vector<int> readers(graph.values.size());
    const auto read = [&](ValueId id) {
        if (id != none)
            ++readers[id];
    };
    for (std::size_t id = 0; id < graph.values.size(); ++id)
        if (live.values[id])
            std::ranges::for_each(graph.values[id].args, read);
    for (std::size_t n = 0; n < graph.nodes.size(); ++n)
        if (live.nodes[n])
            std::ranges::for_each(graph.nodes[n].inputs, read, &NodeInput::value);
    for (const Domain& domain : graph.domains)
        std::ranges::for_each(domain.outputs, read);
    return readers;
}

void check_uses(const Graph& graph, Diagnostics& diagnostics) {
    const Liveness live = find_live(graph);
    const Liveness wired = find_live(graph, graph.switched_off);
    const Source* top = graph.sources.front().get(); // a part's spare nodes are its own affair
    for (std::size_t n = 0; n < graph.nodes.size(); ++n) {
        const Node& node = graph.nodes[n];
        if (!wired.nodes[n] && node.place.source == top && live.domains[node.domain])
            diagnostics.warning(node.place, fmt::format("'{}' does not reach 'out'", node.path));
        const auto read = std::ranges::find_if(node.outputs, [&](ValueId id) {
            return live.values[id] && graph.values[id].pace == Pace::Control;
        });
        for (std::size_t i = 0; i < node.inputs.size() && read != node.outputs.end(); ++i) {
            const NodeInput& input = node.inputs[i];
            if (node.type->inputs[i].kind != LUTHIER_MODULATED || !graph.is_signal(input))
                continue;
            if (input.signal_argument != none) {
                const PartArgument& argument = graph.arguments[input.signal_argument];
                diagnostics.error(argument.place, too_fast_message(argument.title(), Pace::Signal));
                continue;
            }
            diagnostics.error(input.place,
                              fmt::format("'{}' cannot be a signal, because {}.{} is read; "
                                          "control(...) takes one every 32 frames",
                                          node.type->inputs[i].name, node.path,
                                          node.type->outputs[read - node.outputs.begin()].name));
        }
    }
    for (std::size_t id = 0; id < graph.values.size(); ++id)
        if (const Value& value = graph.values[id]; live.values[id] && value.op == Op::Note &&
                                                   value.index > static_cast<int>(NoteField::Slot))
            diagnostics.error(
                graph.domains[value.domain].place,
                "this depends on note.slot_held or note.slot_age, which only 'assign' can read");
    for (std::size_t d = 1; d < graph.domains.size(); ++d) {
        const Domain& domain = graph.domains[d];
        if (!wired.domains[d] && domain.kind == Domain::Kind::Voice && domain.place.source == top)
            diagnostics.warning(domain.place, "'voice' does not reach the patch's 'out'");
    }
}

} // namespace luthier

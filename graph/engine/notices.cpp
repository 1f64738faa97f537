#include "graph/engine/notices.hpp"

#include "graph/flatten/components.hpp"
#include "graph/limits.hpp"
#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <cmath>

namespace luthier {
namespace {

/// A signal that runs away may first pass the limit some way after the loop that feeds it. So this
/// names the nearest delays upstream that hear themselves.
std::string loop_advice(const Graph& graph, std::vector<ValueId> upstream) {
    Needs needs(graph.values.size());
    for (std::size_t id = 0; id < needs.size(); ++id) {
        const Value& value = graph.values[id];
        if (value.pace != Pace::Signal)
            continue;
        needs[id].assign(value.args.begin(), value.args.end());
        if (value.op == Op::Export)
            needs[id].push_back(graph.domains[value.index].outputs[value.port]);
        if (value.op == Op::NodeOutput)
            for (const NodeInput& input : graph.nodes[value.index].inputs)
                needs[id].push_back(input.value);
        std::erase(needs[id], none);
    }
    std::vector<bool> on_cycle(needs.size());
    for (const std::vector<int>& component : ordered_components(needs))
        for (const ValueId id : component)
            on_cycle[id] = is_cycle(needs, component);

    constexpr std::size_t most_named = 4;
    std::vector<std::string> names;
    std::vector<bool> seen(needs.size());
    for (std::size_t i = 0; i < upstream.size() && names.size() < most_named; ++i) {
        const ValueId id = upstream[i];
        if (seen[id])
            continue;
        seen[id] = true;
        upstream.insert(upstream.end(), needs[id].begin(), needs[id].end());
        const Value& value = graph.values[id];
        if (on_cycle[id] && value.op == Op::NodeOutput &&
            graph.nodes[value.index].type->has_delay())
            names.push_back("'" + graph.nodes[value.index].path + "'");
    }
    return names.empty() ? "" : "; check the gain of the loop through " + join(names, " or ");
}

} // namespace

Notices::Notices(const Graph& graph)
    : graph_(graph), told_(graph.nodes.size() + graph.domains.size()), entries_(256) {}

bool Notices::is_news(const Notice& notice) noexcept {
    Told& told = told_[notice.node != none ? notice.node : graph_.nodes.size() + notice.domain];
    if (notice.kind == Notice::Kind::Fault)
        return !told.fault.exchange(true);
    if (notice.kind == Notice::Kind::Clamped) {
        const std::uint64_t bit = std::uint64_t{1} << std::max(notice.port, 0);
        return (told.clamped.fetch_or(bit) & bit) == 0;
    }
    for (std::atomic<const char*>& warning : told.warnings) {
        const char* before = nullptr;
        if (warning.compare_exchange_strong(before, notice.text) || before == notice.text)
            return before == nullptr;
    }
    return false;
}

void Notices::post(const Notice& notice) noexcept {
    faults += notice.kind == Notice::Kind::Fault ? 1 : 0;
    if (!is_news(notice))
        return;
    if (const std::size_t index = posted_++; index < entries_.size()) {
        entries_[index].notice = notice;
        entries_[index].ready = true;
    }
}

std::optional<Notice> Notices::next() noexcept {
    if (read_ == entries_.size() || !entries_[read_].ready)
        return std::nullopt;
    return entries_[read_++].notice;
}

std::string Notices::describe(const Notice& notice) const {
    const std::string when =
        fmt::format("at {:.3f} s", static_cast<double>(notice.frame) / graph_.rate);
    const Node* node = notice.node != none ? &graph_.nodes[notice.node] : nullptr;
    const Domain& domain = graph_.domains[node != nullptr ? node->domain : notice.domain];
    const luthier_port* port =
        node != nullptr && notice.port != none ? &node->type->inputs[notice.port] : nullptr;
    const Place place = port != nullptr   ? node->inputs[notice.port].place
                        : node != nullptr ? node->place
                                          : domain.place;
    const std::string name =
        node != nullptr       ? fmt::format("the node '{}' ({})", node->path, node->type->name)
        : domain.path.empty() ? "the expression in 'out'"
                              : fmt::format("the expression in the 'out' of '{}'", domain.path);

    if (notice.kind == Notice::Kind::NodeWarning)
        return place.show("warning", fmt::format("{}, {}: {}", name, when, notice.text));
    if (notice.kind == Notice::Kind::Clamped && port == nullptr)
        return place.show(
            "warning",
            fmt::format("the speed of '{}' was {:g} {}, and is clamped to the range 1/64 to 64",
                        domain.path, notice.value, when));
    if (notice.kind == Notice::Kind::Clamped)
        return place.show(
            "warning",
            fmt::format("'{}' of {} was {:g} {}, and is clamped to the range {:g} to {:g}",
                        port->name, name, notice.value, when, port->min, port->max));
    std::string what = "put out NaN (not a number)";
    if (port != nullptr)
        what = fmt::format("was given a '{}' that is not finite", port->name);
    else if (std::isinf(notice.value))
        what = "put out an infinite value";
    else if (!std::isnan(notice.value))
        what = fmt::format("ran away, beyond ±{:g}{}", limits::signal,
                           loop_advice(graph_, node != nullptr ? node->outputs : domain.outputs));
    return place.show("error", fmt::format("{}, {} {} ({} was silenced and reset)", when, name,
                                           what, domain.owner != 0 ? "its voice" : "the patch"));
}

} // namespace luthier

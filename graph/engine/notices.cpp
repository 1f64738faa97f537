#include "graph/engine/notices.hpp"

#include "graph/limits.hpp"

#include <fmt/core.h>

#include <cmath>

namespace luthier {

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
    const std::string what =
        port != nullptr            ? fmt::format("was given a '{}' that is not finite", port->name)
        : std::isnan(notice.value) ? "put out NaN (not a number)"
        : std::isinf(notice.value)
            ? "put out an infinite value"
            : fmt::format("ran away, beyond ±{:g}; is the gain of a loop above 1?", limits::signal);
    return place.show("error", fmt::format("{}, {} {} ({} was silenced and reset)", when, name,
                                           what, domain.owner != 0 ? "its voice" : "the patch"));
}

} // namespace luthier

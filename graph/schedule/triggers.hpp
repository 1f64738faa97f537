// Which changes make each control stale, and in what order controls are worked out.
#pragma once

#include "graph/flatten/checks.hpp"

namespace luthier {

/// A set of changes, one bit each. Parameters may share a bit, which only costs needless work.
using Changes = std::uint64_t;

namespace change {
constexpr Changes note(NoteField field) {
    return Changes{1} << static_cast<unsigned>(field);
}
constexpr Changes start = Changes{1} << 14U; ///< a note or the patch begins
constexpr Changes snap = Changes{1} << 15U;  ///< smoothed parameters jump this time
constexpr Changes glide(int parameter) {
    return Changes{1} << (16 + parameter % 24);
}
constexpr Changes jump(int parameter) {
    return Changes{1} << (40 + parameter % 24);
}
constexpr Changes any_glide = ((Changes{1} << 24U) - 1) << 16U;
constexpr Changes all = ~Changes{0};
} // namespace change

struct Triggers {
    /// Live controls and nodes, each after those that it reads. Node n is entry values.size() + n.
    std::vector<int> order;
    std::vector<Changes> changes; ///< by the same numbers

    [[nodiscard]] bool glides(ValueId id) const { return (changes[id] & change::any_glide) != 0; }
};

/// Whether a node's update() gets this input as a number.
bool feeds_update(const Graph& graph, const Node& node, std::size_t input);

Triggers find_triggers(const Graph& graph, const Liveness& live);

} // namespace luthier

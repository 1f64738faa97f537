// Which changes make each control stale, and in what order controls are worked out.
#pragma once

#include "graph/schedule/rounds.hpp"

namespace luthier {

/// A set of changes, one bit each. Parameters may share a bit, so a set says only what might be
/// stale: nothing that can be heard may depend on it.
using Changes = std::uint64_t;

namespace change {
constexpr Changes note(NoteField field) {
    return Changes{1} << static_cast<unsigned>(field);
}
constexpr Changes tick = Changes{1} << 22U;  ///< signals are to be taken as controls
constexpr Changes start = Changes{1} << 23U; ///< a note or the patch begins
constexpr Changes parameter(int index) {
    return Changes{1} << (24 + index % 40);
}
constexpr Changes all = ~Changes{0};
} // namespace change

struct Triggers {
    /// Live controls and nodes, each after those that it reads. Node n is entry values.size() + n.
    std::vector<int> order;
    std::vector<Changes> changes; ///< by the same numbers
    std::vector<bool> glides;     ///< whether it follows a smoothed parameter
    /// Whether a value of the top level is a pure function of a `per_channel` parameter, so that
    /// a voice must work it out for itself.
    std::vector<bool> by_channel;
    Rounds rounds;
};

/// Whether a node's update() gets this input as a number.
bool feeds_update(const Graph& graph, const Node& node, std::size_t input);

Triggers find_triggers(const Graph& graph, const Liveness& live);

} // namespace luthier

// When in a pass each control can be worked out, given that some follow signals.
//
// Round 0 comes before the program. In `freq: control(440 + lfo)`, the lfo must run first; round 1
// then takes its first frame, and updates the node. Round 2 takes signals that depend on round 1,
// and so on. A signal that depends on its own control cannot run first, so that control is *late*:
// it takes the last frame of the pass before.
#pragma once

#include "graph/flatten/checks.hpp"

namespace luthier {

/// Each unit, which is the top level or a voice, counts its own rounds.
struct Rounds {
    std::vector<int> of_value; ///< of a control; for a signal, the last that it depends on
    std::vector<int> of_node;  ///< of its update()
    std::vector<int> of_child; ///< by domain: the last that it depends on in its parent's unit
    /// By unit, then by round: the Op::Sample values that it takes. Round 0 lists the late ones.
    std::vector<std::vector<std::vector<ValueId>>> samples;
};

Rounds find_rounds(const Graph& graph, const Liveness& live);

/// A control's round as `unit` sees it. The top level's are all ready before a voice runs.
inline int round_in(const Graph& graph, const Rounds& rounds, int unit, ValueId id) {
    return graph.values[id].domain == unit ? rounds.of_value[id] : 0;
}

} // namespace luthier

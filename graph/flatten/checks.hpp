// What can only be checked on the whole graph.
#pragma once

#include "graph/flatten/graph.hpp"

namespace luthier {

/// What the patch's output depends on. Nothing else is run.
struct Liveness {
    std::vector<bool> values, nodes, domains;
};
Liveness find_live(const Graph& graph, std::vector<ValueId> also_wanted = {});

/// By value: how many live values, nodes and outputs read it.
std::vector<int> count_readers(const Graph& graph, const Liveness& live);

/// Says that `what` cannot be fed with a value of this pace.
std::string too_fast_message(const std::string& what, Pace pace);

/// Reports cycles without a delay. The graph may have holes from earlier errors.
void check_cycles(const Graph& graph, Diagnostics& diagnostics);

/// Reports control outputs that cannot be computed, and warns of what is never used.
void check_uses(const Graph& graph, Diagnostics& diagnostics);

} // namespace luthier

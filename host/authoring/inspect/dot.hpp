#pragma once

#include "graph/flatten/graph.hpp"

namespace luthier {

/// The graph in Graphviz's language: nodes as boxes, controls dashed, and loops in red.
std::string to_dot(const Graph& graph);

} // namespace luthier

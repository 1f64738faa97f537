#pragma once

#include "graph/flatten/graph.hpp"

namespace luthier {

/// The graph, with a warning for each voice that does not read its gate and, in a trial of a few
/// seconds, does not die away either. Throws PatchError.
std::shared_ptr<const Graph> warn_of_endless_voices(std::shared_ptr<const Graph> graph);

} // namespace luthier

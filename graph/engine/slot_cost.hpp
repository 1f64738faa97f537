#pragma once

#include "graph/engine/parameters.hpp"
#include "graph/voices/voice_pool.hpp"

namespace luthier {

/// A function that works out a voice's `assign` expression without allocating; null if it has none.
VoicePool::Cost slot_cost(const Graph& graph, const Parameters& parameters, ValueId assign);

} // namespace luthier

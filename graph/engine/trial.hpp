// Tries new fused code beside the engine, before any listener hears it.
#pragma once

#include "graph/fuse/ports.hpp"
#include "graph/fuse/segments.hpp"

#include <stop_token>

namespace luthier {

/// Plays a few notes and some noise both ways, and says for each segment whether its code was
/// faster. Throws Error if a sample differs, as it can if a node keeps data outside its state and
/// settings, or if `stop` is asked for.
std::vector<bool> try_fused_code(const Plan& plan, const std::vector<Segment>& segments,
                                 const FusedCode* code, const std::stop_token& stop);

} // namespace luthier

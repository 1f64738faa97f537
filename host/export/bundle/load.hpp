#pragma once

#include "graph/engine/engine.hpp"
#include "host/export/bundle/index.hpp"

namespace luthier::bundle {

/// Loads the patch from the bundle's own files and plugins alone. Throws Error, also if the patch
/// does not have the ports that the index lists.
std::shared_ptr<const Graph> load(const std::filesystem::path& bundle, const Index& index,
                                  double rate, Simd simd = best_simd());

/// With the bundle's own fused code, and so without a compiler or a cache.
EngineOptions engine_options(const std::filesystem::path& bundle);

} // namespace luthier::bundle

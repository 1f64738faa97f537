#pragma once

#include "host/export/bundle/index.hpp"

namespace luthier::bundle {

/// Loads the patch from the bundle's own files and plugins alone. Throws Error, also if the patch
/// does not have the ports that the index lists.
std::shared_ptr<const Graph> load(const std::filesystem::path& bundle, const Index& index,
                                  double rate);

} // namespace luthier::bundle

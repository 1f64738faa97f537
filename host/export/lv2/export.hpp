#pragma once

#include "host/export/bundle/index.hpp"

namespace luthier::lv2 {

struct ExportOptions {
    std::string folder; ///< to put NAME.lv2 in, or the bundle's own path
    std::optional<std::string> uri;
    bundle::Index::Values settings; ///< those that the graph was loaded with
};

/// Writes the bundle, and says so. Warns if that changes what hosts know of it. Throws Error.
void export_bundle(const Graph& graph, const ExportOptions& options);

} // namespace luthier::lv2

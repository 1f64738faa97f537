// Fills a bundle with what every kind of plugin needs.
#pragma once

#include "host/base/files/output_folder.hpp"
#include "host/export/bundle/index.hpp"

namespace luthier::bundle {

/// Copies the patch with its parts, files, sounds and nodes, and the engine's libraries. `settings`
/// are those that `graph` was loaded with, and `target` is where `output` will be put. Returns the
/// index without its URI, versions and ports, for the caller to write. Throws Error.
Index pack(const Graph& graph, const Index::Values& settings, const OutputFolder& output,
           const std::filesystem::path& target);

/// Loads a bundle whose index is written, so that whatever is missing shows now and not in a host.
/// Adds its fused code for each instruction set that this processor can try, as LUTHIER_FUSE
/// allows. Throws Error.
void finish(const std::filesystem::path& bundle, double rate);

} // namespace luthier::bundle

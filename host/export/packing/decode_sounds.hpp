#pragma once

#include "host/base/files/output_folder.hpp"
#include "host/export/bundle/index.hpp"

namespace luthier::bundle {

/// Stores the clips of `source`, a file or folder in the bundle, at their own rates and at the two
/// usual ones, and a file's channels too, and lists them in the index. Does nothing if they cannot
/// be read as sound, since a node may have a file format of its own.
void decode_sounds(const std::string& source, const OutputFolder& output, Index& index);

} // namespace luthier::bundle

#pragma once

#include <filesystem>

namespace luthier {

/// The installation or build tree that the running program belongs to: the folder with lib/luthier.
std::filesystem::path installation_prefix();

} // namespace luthier

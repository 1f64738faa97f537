#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace luthier {

/// A folder's files that have one of `extensions` (".wav") in any letter case, or all if none is
/// given, without hidden ones. They come in name order, where numbers count by value: 2.wav
/// precedes 10.wav. Throws Error.
std::vector<std::filesystem::path> files_in_folder(const std::filesystem::path& folder,
                                                   const std::vector<std::string>& extensions);

/// Makes a folder and its parents, unless it exists. Throws Error.
void make_folder(const std::filesystem::path& folder);

} // namespace luthier

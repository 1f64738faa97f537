// Fused code as a file: a shared library, then a byte for each segment, then a checksum of both.
#pragma once

#include "graph/fuse/ports.hpp"

#include <filesystem>
#include <memory>
#include <optional>
#include <vector>

namespace luthier {

struct FusedLibrary {
    std::shared_ptr<void> handle;
    const FusedCode* code = nullptr; ///< by segment
    std::vector<bool> gains;         ///< by segment: whether it proved faster than the engine
};

/// A name that only this text has: 32 hexadecimal digits.
std::string digest(std::string_view text);

/// Loads what the compiler has just made. Throws Error.
FusedLibrary open_built_library(const std::filesystem::path& file);
/// Appends the verdicts and the checksum, which binds the file to the name it will be kept under.
/// Throws Error.
void seal_library(const std::filesystem::path& file, const std::string& name,
                  const std::vector<bool>& gains);
/// Nothing if the file is missing or damaged; no part of such a file is run.
std::optional<FusedLibrary> open_sealed_library(const std::filesystem::path& file,
                                                std::size_t segments);

} // namespace luthier

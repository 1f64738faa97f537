// Reads a folder of recorded notes.
#pragma once

#include "host/measure/distance/model.hpp"

#include <filesystem>
#include <optional>

namespace luthier::match {

constexpr std::size_t most_recordings = 512;

struct SkippedFile {
    std::string name, reason;
};

struct Recordings {
    std::vector<RecordedNote> notes; ///< in the order of key and layer
    std::vector<SkippedFile> skipped;
};

/// All of a folder's files but the hidden ones, in name order. Throws Error.
std::vector<std::filesystem::path> files_to_match(const std::filesystem::path& folder);

/// `pitch`, in Hz, stands for the measured one. `progress` is told the share done, and may throw.
Recordings read_recordings(const std::vector<std::filesystem::path>& files,
                           std::optional<double> pitch,
                           const std::function<void(double)>& progress);

} // namespace luthier::match

#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <map>
#include <vector>

namespace luthier {

/// Notices saved files by looking at their paths, so it does not matter whether an editor writes
/// in place, renames a new file over the old one, or goes through a link.
class FileWatch {
public:
    /// Call before reading the files, so that a save during the reading is not missed.
    void begin_reading();
    /// Watches these files too, or with `only`, no others.
    void watch(const std::vector<std::filesystem::path>& files, bool only);
    /// Whether a file has changed since the reading began, and none since the last call. A save
    /// in several steps thus counts once, when it is over.
    bool saved();

private:
    using Stamp = std::array<std::int64_t, 4>;
    static Stamp stamp(const std::filesystem::path& file);

    std::map<std::filesystem::path, Stamp> stamps_;
    std::int64_t reading_began_ = 0;
    bool changed_ = false;
};

} // namespace luthier

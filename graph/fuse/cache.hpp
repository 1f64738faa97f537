// The user's folder of fused code. Files appear in it whole, by renaming, so processes need no
// lock.
#pragma once

#include <filesystem>
#include <optional>

namespace luthier {

class FuseCache {
public:
    static constexpr std::uintmax_t most_bytes = 64 << 20;
    static constexpr std::size_t most_entries = 500;

    /// XDG_CACHE_HOME/luthier or ~/.cache/luthier. With `create` it is made if need be. Nothing if
    /// it is not there, or if another user could put code in it.
    static std::optional<FuseCache> open(bool create);

    /// The file of this name, marked as used; nothing if it is missing or not the user's own.
    [[nodiscard]] std::optional<std::filesystem::path> find(const std::string& name) const;
    /// For a TemporaryFolder from which files can be stored.
    [[nodiscard]] std::filesystem::path work_prefix() const { return folder_ / "work-"; }
    /// Moves a file in, and drops what was used longest ago if the cache is then too large. Throws
    /// Error.
    void store(const std::filesystem::path& file, const std::string& name) const;

    /// So that every run of a patch does not start a compiler that fails, a failure counts for an
    /// hour.
    void note_failure(const std::string& name) const;
    [[nodiscard]] bool failed_lately(const std::string& name) const;

    /// False if it is read-only, or its disk is as good as full.
    [[nodiscard]] bool has_room() const;

private:
    void trim() const;

    std::filesystem::path folder_;
};

} // namespace luthier

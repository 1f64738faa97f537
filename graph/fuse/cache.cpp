#include "graph/fuse/cache.hpp"

#include "graph/system/process.hpp"
#include "graph/text/error.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>

namespace luthier {
namespace fs = std::filesystem;
namespace {

bool is_older_than_an_hour(const fs::path& path) {
    std::error_code missing;
    const fs::file_time_type written = fs::last_write_time(path, missing);
    return missing || fs::file_time_type::clock::now() - written > std::chrono::hours(1);
}

} // namespace

std::optional<FuseCache> FuseCache::open(bool create) {
    const auto absolute_setting = [](const char* name) {
        const char* value = std::getenv(name);
        return fs::path(value != nullptr && value[0] == '/' ? value : "");
    };
    fs::path base = absolute_setting("XDG_CACHE_HOME");
    if (base.empty() && !absolute_setting("HOME").empty())
        base = absolute_setting("HOME") / ".cache";
    FuseCache cache;
    cache.folder_ = base / "luthier";
    if (base.empty() || !(create ? make_private_folder(cache.folder_) : is_private(cache.folder_)))
        return std::nullopt;
    return cache;
}

std::optional<fs::path> FuseCache::find(const std::string& name) const {
    fs::path file = folder_ / name;
    if (!is_private(file))
        return std::nullopt;
    std::error_code ignored;
    fs::last_write_time(file, fs::file_time_type::clock::now(), ignored);
    return file;
}

void FuseCache::store(const fs::path& file, const std::string& name) const {
    std::error_code failure;
    fs::permissions(file, fs::perms::owner_all, failure);
    if (fs::is_directory(folder_ / name, failure))
        fs::remove_all(folder_ / name, failure);
    fs::remove(folder_ / (name + ".failed"), failure);
    fs::rename(file, folder_ / name, failure);
    if (failure)
        throw Error(fmt::format("cannot write in {}: {}", folder_.string(), failure.message()));
    trim();
}

void FuseCache::note_failure(const std::string& name) const {
    std::error_code ignored;
    fs::remove(folder_ / (name + ".failed"), ignored);
    const std::ofstream mark(folder_ / (name + ".failed"));
    trim();
}

bool FuseCache::failed_lately(const std::string& name) const {
    return !is_older_than_an_hour(folder_ / (name + ".failed"));
}

bool FuseCache::has_room() const {
    constexpr std::uintmax_t room_to_build = 8 << 20;
    std::error_code ignored;
    return is_writable(folder_) && fs::space(folder_, ignored).available >= room_to_build;
}

void FuseCache::trim() const {
    std::vector<std::pair<fs::file_time_type, fs::path>> entries;
    std::error_code failure, ignored;
    for (fs::directory_iterator at(folder_, failure), end; !failure && at != end;
         at.increment(failure))
        if (!at->path().native().starts_with(work_prefix().native()))
            entries.emplace_back(at->last_write_time(ignored), at->path());
        else if (is_older_than_an_hour(at->path())) // its process was killed
            fs::remove_all(at->path(), ignored);
    std::ranges::sort(entries, std::greater{});
    std::uintmax_t bytes = 0;
    for (std::size_t i = 0; i < entries.size(); ++i) {
        std::error_code unknown;
        const std::uintmax_t size = fs::file_size(entries[i].second, unknown);
        bytes += unknown ? 0 : size;
        if (bytes > most_bytes || i >= most_entries)
            fs::remove(entries[i].second, ignored);
    }
}

} // namespace luthier

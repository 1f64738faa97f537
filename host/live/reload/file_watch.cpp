#include "host/live/reload/file_watch.hpp"

#include <sys/stat.h>

#include <chrono>

namespace luthier {
namespace {

constexpr std::int64_t nanoseconds = 1'000'000'000;

std::int64_t wall_nanoseconds() {
    return std::chrono::nanoseconds(std::chrono::system_clock::now().time_since_epoch()).count();
}

} // namespace

// The change time comes first. Unlike the modification time, no program can set it back.
FileWatch::Stamp FileWatch::stamp(const std::filesystem::path& file) {
    struct stat status {};
    if (stat(file.c_str(), &status) != 0)
        return {};
    return {status.st_ctim.tv_sec * nanoseconds + status.st_ctim.tv_nsec,
            status.st_mtim.tv_sec * nanoseconds + status.st_mtim.tv_nsec, status.st_size,
            static_cast<std::int64_t>(status.st_ino)};
}

void FileWatch::begin_reading() {
    constexpr std::int64_t file_clock_lag = nanoseconds / 100;
    reading_began_ = wall_nanoseconds() - file_clock_lag;
    changed_ = false;
}

void FileWatch::watch(const std::vector<std::filesystem::path>& files, bool only) {
    std::map<std::filesystem::path, Stamp> stamps = only ? decltype(stamps_){} : stamps_;
    for (const std::filesystem::path& file : files) {
        const auto known = stamps_.find(file);
        const Stamp seen = known != stamps_.end() ? known->second : stamp(file);
        if (known == stamps_.end() && seen[0] >= reading_began_ && seen[0] <= wall_nanoseconds())
            changed_ = true;
        stamps[file] = seen;
    }
    stamps_ = std::move(stamps);
}

bool FileWatch::saved() {
    bool at_rest = true;
    for (auto& [file, seen] : stamps_)
        if (const Stamp now = stamp(file); now != seen) {
            seen = now;
            changed_ = true;
            at_rest = false;
        }
    return changed_ && at_rest;
}

} // namespace luthier

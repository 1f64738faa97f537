// Other programs, and folders that only this user can write to.
#pragma once

#include "graph/text/error.hpp"

#include <chrono>
#include <filesystem>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

namespace luthier {

/// A program by its path, or by its name on PATH.
std::optional<std::filesystem::path> find_program(const std::string& name);

struct ProgramRun {
    std::vector<std::string> words; ///< the program's path, then its arguments; no shell sees them
    std::filesystem::path folder; ///< for its temporary files, and `log`, which gets all it prints
    std::chrono::seconds patience{};
    bool in_background = false; ///< at a low priority
};

enum class ProgramEnd { Succeeded, Failed, TimedOut, Stopped };

class Interrupted : public Error {
public:
    Interrupted() : Error("interrupted") {}
};

/// Waits for it. If time runs out or `stop` is asked for, ends it and all that it has started.
/// Throws Error if it cannot be started. In the foreground, a signal that would have ended this
/// program and left that one behind throws Interrupted instead.
ProgramEnd run_program(const ProgramRun& run, const std::stop_token& stop);

/// Whether this user owns the file or folder, and nobody else may write to it.
bool is_private(const std::filesystem::path& path);
bool is_writable(const std::filesystem::path& path);
/// Makes a private folder, and its parents, unless it is there. Returns is_private().
bool make_private_folder(const std::filesystem::path& path);

/// A new private folder, removed with all that is in it.
class TemporaryFolder {
public:
    /// Its name begins with `prefix`. Throws Error.
    explicit TemporaryFolder(const std::filesystem::path& prefix);
    ~TemporaryFolder();
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }

private:
    std::filesystem::path path_;
};

} // namespace luthier

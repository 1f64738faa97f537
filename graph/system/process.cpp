#include "graph/system/process.hpp"

#include "graph/text/error.hpp"
#include "graph/text/words.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdlib>
#include <thread>

namespace luthier {
namespace fs = std::filesystem;
namespace {

std::vector<char*> pointers_to(std::vector<std::string>& texts) {
    std::vector<char*> pointers;
    pointers.reserve(texts.size() + 1);
    for (std::string& text : texts)
        pointers.push_back(text.data());
    pointers.push_back(nullptr);
    return pointers;
}

/// In a process group of its own, with none of this program's files or signal settings.
pid_t start_program(const ProgramRun& run) {
    std::vector<std::string> words = run.words;
    std::vector<std::string> settings{"TMPDIR=" + run.folder.string()};
    for (char** setting = environ; *setting != nullptr; ++setting)
        if (!std::string_view(*setting).starts_with("TMPDIR="))
            settings.emplace_back(*setting);
    const fs::path log = run.folder / "log";

    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, log.c_str(), O_WRONLY | O_CREAT, 0600);
    posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDERR_FILENO);
#if defined(__GLIBC__) && __GLIBC_MINOR__ >= 34
    posix_spawn_file_actions_addclosefrom_np(&files, STDERR_FILENO + 1);
#endif
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    sigset_t signals;
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(&attributes, &signals);
    sigfillset(&signals);
    posix_spawnattr_setsigdefault(&attributes, &signals);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK |
                                              POSIX_SPAWN_SETSIGDEF);
    pid_t child = 0;
    const int failure = posix_spawn(&child, words.front().c_str(), &files, &attributes,
                                    pointers_to(words).data(), pointers_to(settings).data());
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    if (failure != 0)
        throw Error(fmt::format("cannot start {}: {}", words.front(),
                                std::generic_category().message(failure)));
    return child;
}

std::atomic<bool> ending_signalled;

/// While it lives, the signals that would end this program only set `ending_signalled`.
class HeldEndings {
public:
    HeldEndings() {
        ending_signalled = false;
        for (const int number : {SIGINT, SIGTERM, SIGHUP})
            if (struct sigaction before{};
                sigaction(number, nullptr, &before) == 0 && before.sa_handler == SIG_DFL) {
                std::signal(number, [](int) { ending_signalled = true; });
                held_.push_back(number);
            }
    }
    HeldEndings(const HeldEndings&) = delete;
    HeldEndings& operator=(const HeldEndings&) = delete;
    ~HeldEndings() {
        for (const int number : held_)
            std::signal(number, SIG_DFL);
    }

private:
    std::vector<int> held_;
};

} // namespace

std::optional<fs::path> find_program(const std::string& name) {
    std::error_code ignored;
    const char* path = std::getenv("PATH");
    const bool has_folder = name.find('/') != std::string::npos;
    for (const std::string& folder : split(has_folder ? "." : path != nullptr ? path : "", ':')) {
        // A relative folder on PATH could run whatever lies beside a downloaded patch.
        const fs::path file = fs::absolute(fs::path(folder) / name, ignored);
        if ((has_folder || folder.starts_with('/')) && fs::is_regular_file(file, ignored) &&
            access(file.c_str(), X_OK) == 0)
            return file;
    }
    return std::nullopt;
}

ProgramEnd run_program(const ProgramRun& run, const std::stop_token& stop) {
    std::optional<HeldEndings> endings;
    if (!run.in_background)
        endings.emplace();
    const pid_t child = start_program(run);
    if (run.in_background)
        setpriority(PRIO_PGRP, child, 10);
    const auto deadline = std::chrono::steady_clock::now() + run.patience;
    int status = 0;
    // Where the program around us reaps its children itself, the status is lost and counts as 0.
    while (waitpid(child, &status, WNOHANG) == 0) {
        const bool interrupted = endings && ending_signalled;
        if (interrupted || stop.stop_requested() || std::chrono::steady_clock::now() > deadline) {
            kill(-child, SIGKILL);
            waitpid(child, &status, 0);
            if (interrupted)
                throw Interrupted();
            return stop.stop_requested() ? ProgramEnd::Stopped : ProgramEnd::TimedOut;
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(4));
    }
    return status == 0 ? ProgramEnd::Succeeded : ProgramEnd::Failed;
}

bool is_private(const fs::path& path) {
    struct stat facts {};
    return stat(path.c_str(), &facts) == 0 && facts.st_uid == geteuid() &&
           (facts.st_mode & (S_IWGRP | S_IWOTH)) == 0;
}

bool is_writable(const fs::path& path) {
    return access(path.c_str(), W_OK) == 0;
}

bool make_private_folder(const fs::path& path) {
    std::error_code ignored;
    if (!fs::exists(path, ignored) && path.has_relative_path()) {
        make_private_folder(path.parent_path());
        mkdir(path.c_str(), 0700);
    }
    return fs::is_directory(path, ignored) && is_private(path);
}

TemporaryFolder::TemporaryFolder(const fs::path& prefix) {
    std::string pattern = prefix.string() + "XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr)
        throw Error(fmt::format("cannot make a folder in {}: {}", prefix.parent_path().string(),
                                std::generic_category().message(errno)));
    path_ = pattern;
}

TemporaryFolder::~TemporaryFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

} // namespace luthier

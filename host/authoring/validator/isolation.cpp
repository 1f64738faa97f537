#include "host/authoring/validator/isolation.hpp"

#include "graph/text/error.hpp"

#include <fmt/core.h>

#include <atomic>
#include <chrono>
#include <csignal>
#include <cstring>
#include <memory>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <thread>
#include <unistd.h>

namespace luthier {
namespace {

/// Memory that the job shares with its parent, and that outlives a crash.
struct Logbook {
    std::atomic<std::uint64_t> calls;
    bool finished, failed;
    char function[32];
    char situation[2048];
    char text[32768];
};

Logbook* logbook = nullptr; ///< set in the job's process only

template <std::size_t Size>
void write_entry(char (&entry)[Size], std::string_view text) {
    entry[text.copy(entry, Size - 1)] = '\0';
}

template <std::size_t Size>
std::string read_entry(const char (&entry)[Size]) {
    return {entry, strnlen(entry, Size)};
}

[[noreturn]] void run_job(const std::function<std::string()>& job) {
    const rlimit no_core_file{0, 0};
    setrlimit(RLIMIT_CORE, &no_core_file);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    dup2(STDERR_FILENO, STDOUT_FILENO); // what a plugin prints is no part of the report
    try {
        write_entry(logbook->text, job());
    } catch (const std::exception& error) {
        logbook->failed = true;
        write_entry(logbook->text, error.what());
    } catch (...) {
        logbook->failed = true;
        write_entry(logbook->text, "an exception was thrown");
    }
    logbook->finished = true;
    std::fflush(stdout);
    _exit(0);
}

/// False if the job had to be killed.
bool wait_for_job(pid_t job, const Logbook& book, double patience, int& status) {
    // Counting the pauses, not the clock, forgives a machine that was suspended.
    std::chrono::duration<double> idle{0}, pause{0.0002};
    std::uint64_t seen = 0;
    while (waitpid(job, &status, WNOHANG) == 0) {
        std::this_thread::sleep_for(pause);
        const std::uint64_t calls = book.calls.load(std::memory_order_relaxed);
        idle = calls == seen ? idle + pause : idle.zero();
        seen = calls;
        pause = std::min(pause * 1.5, decltype(pause){0.02});
        if (idle.count() > patience) {
            kill(job, SIGKILL);
            waitpid(job, &status, 0);
            return false;
        }
    }
    return true;
}

} // namespace

JobResult run_isolated(const std::function<std::string()>& job, double patience) {
    void* page =
        mmap(nullptr, sizeof(Logbook), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (page == MAP_FAILED)
        throw std::bad_alloc();
    const auto unmap = [](Logbook* shared) { munmap(shared, sizeof(Logbook)); };
    const std::unique_ptr<Logbook, decltype(unmap)> book(new (page) Logbook{}, unmap);

    std::fflush(nullptr);
    const pid_t child = fork();
    if (child < 0)
        throw Error(fmt::format("cannot start a process: {}", std::strerror(errno)));
    if (child == 0) {
        logbook = book.get();
        run_job(job);
    }

    int status = 0;
    const bool ended = wait_for_job(child, *book, patience, status);
    JobResult result{book->failed || !book->finished, read_entry(book->text)};
    const std::string function = read_entry(book->function);
    const std::string where = function.empty() ? "" : " in " + function + "()";
    if (!ended)
        result.text = fmt::format("hung{}: no progress for {} s", where, patience);
    else if (WIFSIGNALED(status))
        result.text = fmt::format("crashed{}: {}", where, strsignal(WTERMSIG(status)));
    else if (!book->finished)
        result.text = fmt::format("crashed{}: exit status {}", where, WEXITSTATUS(status));
    else if (result.failed && !where.empty())
        result.text = fmt::format("threw{}: {}", where, result.text);
    if (const std::string situation = read_entry(book->situation);
        result.failed && !situation.empty())
        result.text += "\n" + situation;
    return result;
}

void report_call(const char* function) noexcept {
    if (logbook == nullptr)
        return;
    write_entry(logbook->function, function != nullptr ? function : "");
    logbook->calls.fetch_add(1, std::memory_order_relaxed);
}

void report_situation(const std::string& situation) {
    if (logbook != nullptr)
        write_entry(logbook->situation, situation);
    report_call(nullptr);
}

} // namespace luthier

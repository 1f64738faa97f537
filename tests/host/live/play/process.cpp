#include "tests/host/live/play/process.hpp"

#include "graph/text/error.hpp"
#include "graph/text/text_file.hpp"
#include "graph/text/words.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <thread>

namespace luthier::test {

bool eventually(const std::function<bool()>& done) {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(30);
    while (!done()) {
        if (std::chrono::steady_clock::now() > deadline)
            return false;
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    return true;
}

Process::Process(const Sandbox& box, const std::string& command, int terminal) {
    static int serial = 0;
    log_ = box / fmt::format("../process-{}.log", ++serial);
    const std::string line = fmt::format("cd '{}' && PATH='{}':\"$PATH\" && exec {}",
                                         (box / "").string(), build_dir().string(), command);
    const int log = open(log_.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0600);
    id_ = fork();
    if (id_ == 0) {
        prctl(PR_SET_PDEATHSIG, SIGTERM); // a crashed test leaves no server behind
        dup2(terminal >= 0 ? terminal : open("/dev/null", O_RDONLY), STDIN_FILENO);
        dup2(terminal >= 0 ? terminal : log, STDOUT_FILENO);
        dup2(STDOUT_FILENO, STDERR_FILENO);
        execl("/bin/sh", "sh", "-c", line.c_str(), nullptr);
        _exit(127);
    }
    close(log);
    if (id_ < 0)
        throw Error("cannot start " + command);
}

Process::~Process() {
    signal(SIGCONT);
    signal(SIGTERM);
    if (!eventually([this] { return ended(); })) {
        signal(SIGKILL);
        waitpid(id_, nullptr, 0);
    }
}

std::string Process::output() const {
    return read_bytes(log_, std::size_t{1} << 24U);
}

bool Process::ended() {
    if (int status = 0; !status_ && waitpid(id_, &status, WNOHANG) == id_)
        status_ = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    return status_.has_value();
}

void Process::expect(const std::string& text, std::size_t times) {
    const auto printed = [&] {
        const std::string all = output();
        std::size_t count = 0;
        for (std::size_t at = all.find(text); at != std::string::npos; at = all.find(text, at + 1))
            ++count;
        return count >= times;
    };
    eventually([&] { return ended() || printed(); });
    if (!printed())
        throw Error(fmt::format("wanted '{}' {} times in:\n{}", text, times, output()));
}

int Process::wait() {
    if (!eventually([this] { return ended(); }))
        throw Error("the process hangs, after:\n" + output());
    return status_.value_or(-1);
}

Process::Holdings Process::holdings() const {
    const std::filesystem::path folder = fmt::format("/proc/{}", id_);
    return {std::stol(split(read_bytes(folder / "statm", 1000), ' ').at(1)) * getpagesize(),
            std::distance(std::filesystem::directory_iterator(folder / "fd"), {})};
}

void Process::signal(int number) {
    if (!ended())
        kill(id_, number);
}

int Process::interrupt() {
    signal(SIGINT);
    return wait();
}

} // namespace luthier::test

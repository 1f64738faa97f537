// Programs that run beside a test.
#pragma once

#include "tests/support/sandbox.hpp"

#include <functional>

namespace luthier::test {

/// Polls until `done`; false after a time so long that only a hang explains it.
bool eventually(const std::function<bool()>& done);

class Process {
public:
    /// Starts a shell command in the sandbox, with the built `luthier` on the PATH. It reads from
    /// and writes to `terminal` if one is given.
    Process(const Sandbox& box, const std::string& command, int terminal = -1);
    ~Process();
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;

    /// All that it has printed.
    [[nodiscard]] std::string output() const;
    /// Waits until it has printed `text` so many times. Throws, with its output, if it never does.
    void expect(const std::string& text, std::size_t times = 1);
    /// Waits for the exit status; 128 + the signal if one ended it. Throws if it hangs.
    int wait();
    struct Holdings {
        std::ptrdiff_t bytes = 0, files = 0; ///< resident, and open
    };
    [[nodiscard]] Holdings holdings() const;
    void signal(int number);
    /// Ctrl-C, then wait().
    int interrupt();

private:
    bool ended();

    std::filesystem::path log_;
    int id_ = 0;
    std::optional<int> status_;
};

} // namespace luthier::test

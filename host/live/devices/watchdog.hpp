#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

namespace luthier {

/// How long a sound system may take over a request. On a busy machine that can be seconds: JACK
/// itself waits five for a client that is slow to take its news.
constexpr double seconds_to_answer = 12;
constexpr double seconds_to_close = 3;

/// A call into a frozen sound server never returns and cannot be cancelled. This ends the program
/// instead, with a message and exit status 1.
class Watchdog {
public:
    /// `rescue` saves what can be saved, on any thread.
    explicit Watchdog(std::function<void()> rescue = [] {});
    ~Watchdog();
    Watchdog(const Watchdog&) = delete;
    Watchdog& operator=(const Watchdog&) = delete;

    /// Runs `action`, and gives up if it takes longer. Time spent suspended does not count.
    void within(double seconds, const std::function<void()>& action);
    /// The same for closing, once the work is done: if that takes longer, exits quietly with
    /// `status`. JACK 2 can deadlock there, as it cancels a thread that may hold a lock.
    void closing(double seconds, int status, const std::function<void()>& action);
    /// Rescues and exits without any further call into the sound libraries.
    [[noreturn]] void give_up(const std::string& cause);

private:
    void allow(double seconds);
    void watch();

    std::function<void()> rescue_;
    std::mutex mutex_, ending_;
    std::condition_variable changed_;
    double seconds_left_;
    std::optional<int> quiet_status_;
    bool stopping_ = false;
    std::thread thread_;
};

} // namespace luthier

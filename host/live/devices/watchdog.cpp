#include "host/live/devices/watchdog.hpp"

#include <fmt/core.h>

#include <cmath>
#include <csignal>

namespace luthier {

Watchdog::Watchdog(std::function<void()> rescue)
    : rescue_(std::move(rescue)), seconds_left_(HUGE_VAL), thread_([this] { watch(); }) {
    std::signal(SIGPIPE, SIG_IGN); // JACK writes to the socket of a server that has died
}

Watchdog::~Watchdog() {
    {
        const std::lock_guard lock(mutex_);
        stopping_ = true;
    }
    changed_.notify_one();
    thread_.join();
}

void Watchdog::allow(double seconds) {
    const std::lock_guard lock(mutex_);
    seconds_left_ = seconds;
}

void Watchdog::within(double seconds, const std::function<void()>& action) {
    allow(seconds);
    try {
        action();
    } catch (...) {
        allow(HUGE_VAL);
        throw;
    }
    allow(HUGE_VAL);
}

void Watchdog::closing(double seconds, int status, const std::function<void()>& action) {
    {
        const std::lock_guard lock(mutex_);
        quiet_status_ = status;
    }
    within(seconds, action);
}

void Watchdog::give_up(const std::string& cause) {
    ending_.lock(); // a second caller waits here for the end
    rescue_();
    std::fflush(stdout);
    std::fputs(fmt::format("luthier: {}\n", cause).c_str(), stderr);
    std::_Exit(1);
}

void Watchdog::watch() {
    constexpr std::chrono::duration<double> step(0.1);
    std::unique_lock lock(mutex_);
    while (!changed_.wait_for(lock, step, [this] { return stopping_; })) {
        if ((seconds_left_ -= step.count()) >= 0)
            continue;
        if (quiet_status_)
            std::_Exit(*quiet_status_);
        give_up("the sound system does not answer; restart it and try again");
    }
}

} // namespace luthier

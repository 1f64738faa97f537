#include "host/base/cli/progress.hpp"

#include "graph/text/error.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <csignal>

namespace luthier {
namespace {

using namespace std::chrono_literals;

using Instant = std::chrono::steady_clock::time_point;
std::atomic<Instant> first_interrupt{Instant::max()};
std::atomic<Insisting> insisting{Insisting::Ends};

/// A closing terminal or `timeout` signals twice at once, which is not yet insisting.
void on_interrupt(int number) {
    const Instant now = std::chrono::steady_clock::now();
    Instant first = Instant::max();
    if (!first_interrupt.compare_exchange_strong(first, now) && now - first > 1s &&
        insisting == Insisting::Ends) {
        std::signal(number, SIG_DFL);
        std::raise(number);
    }
}

} // namespace

void catch_interrupts(Insisting effect) {
    insisting = effect;
    struct sigaction action {};
    action.sa_handler = on_interrupt;
    action.sa_flags = SA_RESTART;
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
        struct sigaction before {};
        sigaction(number, nullptr, &before);
        if (number != SIGHUP || before.sa_handler != SIG_IGN) // leave nohup in force
            sigaction(number, &action, nullptr);
    }
    std::signal(SIGXFSZ, SIG_IGN); // a size limit is then an ordinary write error
}

bool interrupted() {
    return first_interrupt.load() != Instant::max();
}

Progress::Progress(std::string label)
    : label_(std::move(label)), terminal_(isatty(STDERR_FILENO) != 0) {
    next_ = std::chrono::steady_clock::now() + (terminal_ ? 500ms : 5000ms);
    catch_interrupts();
}

void Progress::update(double done) {
    if (interrupted())
        throw Error("interrupted");
    const auto now = std::chrono::steady_clock::now();
    if (now < next_)
        return;
    next_ = now + (terminal_ ? 100ms : 5000ms);
    done = std::clamp(done, 0.0, 1.0);
    constexpr int width = 30;
    if (terminal_)
        fmt::print(stderr, "\r{} [{:<{}}] {:3.0f}%", label_,
                   std::string(static_cast<std::size_t>(done * width), '#'), width, 100 * done);
    else
        fmt::print(stderr, "{} {:.0f}%\n", label_, 100 * done);
    shown_ = terminal_;
}

void Progress::clear() {
    if (shown_)
        std::fputs("\r\x1b[K", stderr);
    shown_ = false;
}

} // namespace luthier

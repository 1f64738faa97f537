#pragma once

#include <chrono>
#include <string>

namespace luthier {

/// A bar on standard error for jobs that outlast half a second. Without a terminal it prints a
/// plain line every few seconds.
class Progress {
public:
    explicit Progress(std::string label);
    ~Progress() { clear(); }
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;

    /// `done` runs from 0 to 1. Throws Error after Ctrl-C, so that the job unwinds and cleans up.
    void update(double done);
    /// Wipes the bar, to make room for a message.
    void clear();

private:
    std::string label_;
    std::chrono::steady_clock::time_point next_;
    bool terminal_;
    bool shown_ = false;
};

/// What another interrupt does, more than a second after the first.
enum class Insisting { Ends, Waits };

/// From now on SIGINT, SIGTERM and SIGHUP only make interrupted() true.
void catch_interrupts(Insisting effect = Insisting::Ends);
bool interrupted();

} // namespace luthier

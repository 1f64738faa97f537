#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>

namespace luthier {

/// The time that MIDI outside JACK, OSC and the computer's keys are stamped with.
inline std::int64_t steady_nanoseconds() noexcept {
    return std::chrono::nanoseconds(std::chrono::steady_clock::now().time_since_epoch()).count();
}

/// Turns times into frames at a constant latency, although blocks are asked for unevenly.
///
/// A block can be asked for late but never early, so the earliest of the recent blocks shows
/// where frame 0 lies in time. One block after that line, no frame has been rendered yet.
class BlockClock {
public:
    explicit BlockClock(double rate) : frames_per_ns_(rate * 1e-9), window_(rate / 2) {}

    /// `restart` says that frames were lost, so that older blocks tell nothing.
    void begin_block(std::int64_t time, std::int64_t frame, int frames, bool restart) noexcept {
        const double origin =
            static_cast<double>(time) * frames_per_ns_ - static_cast<double>(frame);
        if (restart)
            earlier_ = recent_ = origin;
        // Forgetting follows the drift between the two clocks.
        if (static_cast<double>(frame - window_start_) >= window_) {
            window_start_ = frame;
            earlier_ = recent_;
            recent_ = origin;
        }
        recent_ = std::min(recent_, origin);
        latency_ = frames;
    }

    [[nodiscard]] std::int64_t frame_at(std::int64_t time) const noexcept {
        return latency_ + std::llround(static_cast<double>(time) * frames_per_ns_ -
                                       std::min(earlier_, recent_));
    }

private:
    double frames_per_ns_, window_;
    double earlier_ = HUGE_VAL, recent_ = HUGE_VAL; ///< of this window and the one before
    std::int64_t window_start_ = 0;
    int latency_ = 0;
};

} // namespace luthier

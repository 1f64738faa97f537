#pragma once

#include <algorithm>

namespace luthier {

/// Tells when a stream has lost its device. RtAudio then goes on calling back as fast as it can,
/// while a real device runs ahead of the clock only to fill its buffers.
class LostDeviceCheck {
public:
    /// Call for each block, with the time in seconds and the block's length.
    bool is_lost(double now, double block) noexcept {
        constexpr double clock_margin = 1.05;
        constexpr int most_buffers = 16;
        ahead_ = std::max(0.0, ahead_ - clock_margin * (now - last_)) + block;
        last_ = now;
        return ahead_ > 0.5 + most_buffers * block;
    }

private:
    double ahead_ = 0, last_ = 0;
};

} // namespace luthier

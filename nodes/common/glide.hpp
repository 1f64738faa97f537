// What a node's `smooth` input does: its coefficients follow their controls through two one-pole
// low-passes in series, so that neither a coefficient nor its slope ever jumps.
//
// The state is each coefficient's offset from its target. A new target moves the offset by the
// difference, and then, with keep = e^(-4 / smooth) for `smooth` in frames,
//
//     ahead  <- keep * ahead
//     offset <- keep * offset + (1 - keep) * ahead
//
// Once it is too small to matter the offset becomes exactly 0, and the node returns to its plain
// loop. The filter is linear, so nodes with the same `smooth` keep in step: if a delay_line gains a
// sample just as a fractional_interpolator loses one, their sum holds still.
#pragma once

#include <luthier/node.hpp>

#include <array>
#include <cmath>

namespace smoothing {
inline namespace LUTHIER_ISA {
using luthier::sdk::Int, luthier::sdk::Lane, luthier::sdk::max, luthier::sdk::min;

constexpr luthier::sdk::Port smooth_input(const char* doc) {
    return luthier::sdk::control("smooth", doc).in("s").range(0, 10);
}

inline bool is_wanted(const luthier_setting& smooth) {
    return smooth.given != 0 && smooth.highest > 0;
}

template <class Sample, int Count = 1>
struct Glide {
    std::array<Sample, Count> ahead, offset;
    Sample keep;
    Int<Sample> left;    ///< frames for which each lane still moves, if above 0
    int longest;         ///< no lane moves for more frames than this
    std::uint32_t fresh; ///< lanes that have had no frame since their reset, and so jump

    void reset(const Lane& lane) {
        lane.set(left, 0);
        fresh |= 1U << lane.lane;
    }

    /// Takes a lane's new targets, as the amounts by which they rose. It will stop within
    /// `tolerance` of them. Returns false if nothing has changed.
    bool aim(const Lane& lane, const std::array<float, Count>& rise, double smooth_frames,
             float tolerance) {
        const bool jumps = smooth_frames < 1 || ((fresh >> lane.lane) & 1U) != 0;
        const bool moving = lane.get(left) > 0;
        const bool same = rise == std::array<float, Count>{};
        if (jumps || (same && !moving)) {
            lane.set(left, 0);
            return moving;
        }
        const auto time_constant = static_cast<float>(min(smooth_frames / 4, 4e6));
        const float kept = std::exp(-1 / time_constant);
        if (same && kept == lane.get(keep))
            return false;
        float farthest = tolerance;
        for (int i = 0; i < Count; ++i)
            for (Sample* stage : {&ahead[i], &offset[i]}) {
                lane.set(*stage, (moving ? lane.get(*stage) : 0) - rise[i]);
                farthest = max(farthest, std::abs(lane.get(*stage)));
            }
        // After t time constants, (1 + t) e^-t of a step is left.
        const float folds = std::log(farthest / tolerance);
        lane.set(keep, kept);
        lane.set(left, time_constant * (1.2F * folds + 1.5F) + 1);
        longest = max(longest, lane.get(left));
        return true;
    }

    /// Whether any lane may have an offset. If so, next() must be called for every frame.
    [[nodiscard]] bool moves() const { return longest > 0; }

    /// The offsets for the next frame.
    std::array<Sample, Count> next() {
        std::array<Sample, Count> now;
        const auto moving = left > 0;
        for (int i = 0; i < Count; ++i) {
            ahead[i] *= keep;
            offset[i] = luthier::sdk::mul_add(keep, offset[i], (1.0F - keep) * ahead[i]);
            now[i] = moving ? offset[i] : -Sample{}; // adding -0 changes no bit
        }
        left -= 1;
        return now;
    }

    /// To be called after every run of frames.
    void passed(int frames) {
        fresh = 0;
        if (moves())
            left = max(left, Int<Sample>{});
        longest = max(longest - frames, 0);
    }
};

} // namespace LUTHIER_ISA
} // namespace smoothing

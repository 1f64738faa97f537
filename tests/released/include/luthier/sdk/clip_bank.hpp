// For nodes that play sound files. It is not part of node.hpp, as it needs <vector>.
#pragma once

#include "luthier/sdk/calls.hpp"

#include <vector>

namespace luthier::sdk {
inline namespace LUTHIER_ISA {

/// The clips that a file input names: at least one, and none empty. It belongs in Settings.
class ClipBank {
public:
    /// Sets the layout, so that a reload never carries a position over to a shorter clip.
    ClipBank(Setup& setup, int input) {
        constexpr std::size_t longest = std::size_t{1} << 29U;
        std::uint64_t layout = 0;
        bool usable = true;
        setup.read_clips(input,
                         [&](const char* /*name*/, const float* samples, std::size_t frames) {
                             usable = usable && frames > 0 && frames <= longest;
                             clips_.emplace_back(samples, samples + frames);
                             layout = (layout + frames) * 0x100000001b3U;
                         });
        if (clips_.empty() || !usable)
            setup.refuse(input, "a bank needs clips, each of 1 to 2^29 samples");
        setup.set_layout(layout);
    }

    [[nodiscard]] int length(int clip) const { return static_cast<int>(clips_[clip].size()); }
    const float* operator[](int clip) const { return clips_[clip].data(); }

    /// The clip that a control selects: rounded down, and the last one if it lies beyond.
    [[nodiscard]] int select(const Update& controls, int input) const {
        const auto count = static_cast<double>(clips_.size());
        if (controls[input] > count)
            controls.warn(
                "the bank has fewer clips than the patch asks for; its last one stands in");
        return static_cast<int>(clamp(controls[input], 0.0, count - 1));
    }

private:
    std::vector<std::vector<float>> clips_;
};

/// Moves `state` on and returns a number from 0 to just below 1, by SplitMix64.
inline double next_random(std::uint64_t& state) {
    std::uint64_t bits = state += 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
    return static_cast<double>(bits >> 32U) * 0x1p-32;
}

} // namespace LUTHIER_ISA
} // namespace luthier::sdk

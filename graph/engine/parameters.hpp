// Moves each parameter along a straight line, in ticks that depend on the frame count alone.
#pragma once

#include "graph/plan/plan.hpp"
#include "graph/voices/channels.hpp"

namespace luthier {

/// Controls that glide are worked out again at every multiple of this many frames.
constexpr int tick_frames = 32;

class Parameters {
public:
    /// One value on its way.
    struct Line {
        double value = 0; ///< where it will be at the next tick
        double target = 0;
        double from = 0;
        std::int64_t start = -1, frames = 0;
        std::int64_t jumped = -1; ///< the last frame at which it was set without a glide

        [[nodiscard]] double at(std::int64_t frame) const;
    };
    /// When a change happens, and who hears it. What nobody hears need not glide.
    struct Moment {
        std::int64_t frame;
        bool any_voice, channel_voice; ///< whether one sounds at all, and on the sending channel
    };

    explicit Parameters(const Plan& plan);

    /// As the voices of a channel read it or, for `none`, the top level.
    [[nodiscard]] const Line& line(int index, int channel = none) const;
    [[nodiscard]] bool is_moving() const { return !moving_.empty(); }
    [[nodiscard]] bool follows_controllers() const { return !controlled_.empty(); }

    // These return what has changed.
    /// On every channel.
    Changes set(int index, double value, Moment moment);
    /// Follows a controller message that `state` has taken note of.
    Changes control(int channel, const Channel& state, int controller, Moment moment);
    /// Undoes what a channel's controllers have done: all, or those that controller 121 resets.
    Changes reset(int channel, bool all, Moment moment);
    Changes tick(std::int64_t frame);

    /// `matches` has, for each parameter, the old one of the same name or `none`.
    void adopt(const Parameters& old, const std::vector<int>& matches, std::int64_t frame);

private:
    struct Values {
        Line common;   ///< follows every channel's controller
        double chosen; ///< what it was last set to by anything but a controller
        // With `per_channel`:
        Line untouched;                 ///< for the channels that have sent no controller
        std::vector<Line> by_channel;   ///< for the others
        std::vector<std::uint8_t> sent; ///< which those are; never grows beyond its first capacity
        bool moving = false;
    };

    Changes move(int index, Line& line, double value, std::int64_t frame, bool is_heard);
    Changes move_by_controller(int index, int channel, double value, Moment moment);

    const Plan& plan_;
    const Graph& graph_;
    std::vector<Values> values_;
    std::vector<int> controlled_;      ///< those with a controller
    std::vector<int> moving_;          ///< never grows beyond its first capacity
    std::array<bool, 128> is_named_{}; ///< by controller
};

} // namespace luthier

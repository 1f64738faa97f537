// Moves each parameter along a straight line, in ticks that depend on the frame count alone.
#pragma once

#include "graph/schedule/triggers.hpp"

namespace luthier {

/// Controls that glide are worked out again at every multiple of this many frames.
constexpr int tick_frames = 32;

class Parameters {
public:
    explicit Parameters(const Graph& graph);

    /// Where the parameter will be at the next tick.
    [[nodiscard]] double value(int index) const { return lines_[index].value; }
    [[nodiscard]] double target(int index) const { return lines_[index].target; }
    [[nodiscard]] bool is_moving() const { return moving_; }

    /// These return what has changed. A parameter among `smoothed` glides; any other jumps.
    Changes set(int index, double value, std::int64_t frame, Changes smoothed);
    Changes control(int controller, int value, std::int64_t frame, Changes smoothed);
    Changes tick(std::int64_t frame);

    /// `matches` has, for each parameter, the old one of the same name or `none`.
    void adopt(const Parameters& old, const std::vector<int>& matches, std::int64_t frame);

private:
    struct Line {
        double value, target, from;
        std::int64_t start = 0, frames = 0;

        [[nodiscard]] double at(std::int64_t frame) const;
    };

    const Graph& graph_;
    std::vector<Line> lines_;
    bool moving_ = false;
};

} // namespace luthier

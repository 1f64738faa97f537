#include "graph/engine/parameters.hpp"

#include "graph/voices/channels.hpp"

#include <cmath>

namespace luthier {
namespace {

std::int64_t next_tick(std::int64_t frame) {
    return frame - frame % tick_frames + tick_frames;
}

} // namespace

double Parameters::Line::at(std::int64_t frame) const {
    if (frame >= start + frames)
        return target;
    return std::lerp(from, target,
                     static_cast<double>(frame - start) / static_cast<double>(frames));
}

Parameters::Parameters(const Graph& graph) : graph_(graph) {
    for (const Parameter& parameter : graph.parameters)
        lines_.push_back({parameter.value, parameter.value, parameter.value});
}

Changes Parameters::set(int index, double value, std::int64_t frame, Changes smoothed) {
    if (index < 0 || index >= std::ssize(lines_) || graph_.parameters[index].fixed ||
        !std::isfinite(value))
        return 0;
    const Parameter& parameter = graph_.parameters[index];
    Line& line = lines_[index];
    value = parameter.allowed(value);
    if (value == line.target)
        return 0;
    const bool glides = parameter.smooth > 0 && (smoothed & change::glide(index)) != 0;
    line = {0, value, line.at(frame), frame,
            glides ? std::llround(parameter.smooth * graph_.rate) : 0};
    line.value = line.at(next_tick(frame));
    moving_ = moving_ || line.value != value;
    if (parameter.smooth == 0)
        return change::jump(index);
    return change::jump(index) | change::glide(index) | (glides ? 0 : change::snap);
}

Changes Parameters::control(int controller, int value, std::int64_t frame, Changes smoothed) {
    Changes changes = 0;
    for (int i = 0; i < std::ssize(lines_); ++i) {
        const Parameter& parameter = graph_.parameters[i];
        if (parameter.cc == controller)
            changes |= set(i, parameter.at_position(value / 127.0), frame, smoothed);
        else if (controller == cc::reset && parameter.cc == cc::modulation)
            changes |= set(i, parameter.value, frame, smoothed);
    }
    return changes;
}

Changes Parameters::tick(std::int64_t frame) {
    Changes changes = 0;
    moving_ = false;
    for (int i = 0; i < std::ssize(lines_); ++i) {
        Line& line = lines_[i];
        if (line.value == line.target)
            continue;
        line.value = line.at(next_tick(frame));
        changes |= change::glide(i);
        moving_ = moving_ || line.value != line.target;
    }
    return changes;
}

void Parameters::adopt(const Parameters& old, const std::vector<int>& matches, std::int64_t frame) {
    for (int i = 0; i < std::ssize(lines_); ++i) {
        const Parameter& parameter = graph_.parameters[i];
        if (matches[i] == none || parameter.fixed)
            continue;
        lines_[i] = old.lines_[matches[i]];
        moving_ = moving_ || lines_[i].value != lines_[i].target;
        // An edited default is meant to be heard; otherwise the player's setting stays.
        const bool edited = parameter.value != old.graph_.parameters[matches[i]].value;
        set(i, edited ? parameter.value : lines_[i].target, frame, change::all);
    }
}

} // namespace luthier

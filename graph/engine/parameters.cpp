#include "graph/engine/parameters.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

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

Parameters::Parameters(const Plan& plan) : plan_(plan), graph_(*plan.graph) {
    moving_.reserve(graph_.parameters.size());
    for (const Parameter& parameter : graph_.parameters) {
        if (parameter.cc != none) {
            controlled_.push_back(static_cast<int>(values_.size()));
            is_named_[parameter.cc] = true;
        }
        const Line first{parameter.value, parameter.value, parameter.value};
        Values& values = values_.emplace_back(Values{first, parameter.value, first});
        values.by_channel.resize(parameter.per_channel ? max_channels : 0);
        values.sent.reserve(values.by_channel.size());
    }
}

const Parameters::Line& Parameters::line(int index, int channel) const {
    const Values& values = values_[index];
    if (channel == none || values.by_channel.empty())
        return values.common;
    return std::ranges::count(values.sent, channel) > 0 ? values.by_channel[channel]
                                                        : values.untouched;
}

Changes Parameters::move(int index, Line& line, double value, std::int64_t frame, bool is_heard) {
    if (value == line.target)
        return 0;
    const double smooth = is_heard && frame > 0 ? graph_.parameters[index].smooth : 0;
    line = {0,
            value,
            line.at(frame),
            frame,
            std::llround(smooth * graph_.rate),
            smooth > 0 ? line.jumped : frame};
    line.value = line.at(next_tick(frame));
    if (line.value != value && !std::exchange(values_[index].moving, true))
        moving_.push_back(index);
    return change::parameter(index);
}

Changes Parameters::set(int index, double value, Moment moment) {
    if (index < 0 || index >= std::ssize(values_) || graph_.parameters[index].fixed ||
        !std::isfinite(value))
        return 0;
    Values& values = values_[index];
    values.chosen = value = graph_.parameters[index].allowed(value);
    Changes changes = move(index, values.common, value, moment.frame,
                           moment.any_voice || plan_.read_outside_voices[index]);
    if (!values.by_channel.empty())
        changes |= move(index, values.untouched, value, moment.frame, moment.any_voice);
    for (const int channel : values.sent)
        changes |= move(index, values.by_channel[channel], value, moment.frame, moment.any_voice);
    return changes;
}

Changes Parameters::move_by_controller(int index, int channel, double value, Moment moment) {
    Values& values = values_[index];
    const Changes changes = move(index, values.common, value, moment.frame,
                                 moment.any_voice || plan_.read_outside_voices[index]);
    if (values.by_channel.empty())
        return changes;
    if (std::ranges::count(values.sent, channel) == 0) {
        values.sent.push_back(static_cast<std::uint8_t>(channel));
        values.by_channel[channel] = values.untouched;
    }
    return changes |
           move(index, values.by_channel[channel], value, moment.frame, moment.channel_voice);
}

Changes Parameters::control(int channel, const Channel& state, int controller, Moment moment) {
    if (controller == cc::reset)
        return reset(channel, false, moment);
    // A controller from 32 to 63 is another's fine part, unless the patch uses it in its own right.
    if (controller >= cc::fine && controller < 2 * cc::fine && !is_named_[controller])
        controller -= cc::fine;
    Changes changes = 0;
    for (const int i : controlled_)
        if (const Parameter& parameter = graph_.parameters[i]; parameter.cc == controller)
            changes |= move_by_controller(
                i, channel, parameter.at_position(state.value(controller) / 127), moment);
    return changes;
}

Changes Parameters::reset(int channel, bool all, Moment moment) {
    Changes changes = 0;
    for (const int i : controlled_)
        if (all || cc::is_reset(graph_.parameters[i].cc))
            changes |= move_by_controller(i, channel, values_[i].chosen, moment);
    return changes;
}

Changes Parameters::tick(std::int64_t frame) {
    Changes changes = 0;
    std::erase_if(moving_, [&](int index) {
        Values& values = values_[index];
        values.moving = false;
        const auto advance = [&](Line& line) {
            if (line.value == line.target)
                return;
            line.value = line.at(next_tick(frame));
            changes |= change::parameter(index);
            values.moving = values.moving || line.value != line.target;
        };
        advance(values.common);
        advance(values.untouched);
        for (const int channel : values.sent)
            advance(values.by_channel[channel]);
        return !values.moving;
    });
    return changes;
}

void Parameters::adopt(const Parameters& old, const std::vector<int>& matches, std::int64_t frame) {
    for (int i = 0; i < std::ssize(values_); ++i) {
        const Parameter& parameter = graph_.parameters[i];
        if (matches[i] == none || parameter.fixed)
            continue;
        const Values& before = old.values_[matches[i]];
        Values& values = values_[i];
        const auto take = [&](Line& line, const Line& from) {
            line = from;
            move(i, line, parameter.allowed(line.target), frame, true);
        };
        if (before.moving && !std::exchange(values.moving, true))
            moving_.push_back(i);
        values.chosen = parameter.allowed(before.chosen);
        take(values.common, before.common);
        if (parameter.per_channel) {
            take(values.untouched, before.by_channel.empty() ? before.common : before.untouched);
            values.sent.assign(before.sent.begin(), before.sent.end());
            for (const int channel : values.sent)
                take(values.by_channel[channel], before.by_channel[channel]);
        }
        // An edited default is meant to be heard; otherwise the player's setting stays.
        if (parameter.value != old.graph_.parameters[matches[i]].value)
            set(i, parameter.value, {frame, true, true});
    }
}

} // namespace luthier

#include "graph/voices/channels.hpp"

#include <algorithm>

namespace luthier {
namespace {

enum Registered { BendRange, FineTuning, CoarseTuning, MpeZone = 6, Unselected = 127 };

/// What "reset all controllers" does; volume, pan and registered values stay.
void reset_controllers(Channel& channel) {
    for (const int number :
         {cc::modulation, cc::sustain, cc::portamento, cc::sostenuto, cc::soft, cc::legato})
        channel.controllers[number] = 0;
    channel.controllers[cc::expression] = 127;
    channel.controllers[cc::rpn] = channel.controllers[cc::rpn_fine] = Unselected;
    channel.bend = channel.pressure = 0;
    channel.glide_from = -1;
}

} // namespace

Channels::Channels(bool mpe) {
    for (Channel& channel : channels_) {
        reset_controllers(channel);
        channel.controllers[cc::volume] = 127;
        channel.controllers[cc::pan] = channel.controllers[cc::timbre] = 64;
    }
    if (mpe)
        set_zone(0, 15);
}

void Channels::set_controller(int channel, int number, int value) {
    Channel& state = channels_[channel];
    state.controllers[number] = value;
    if (number == cc::nrpn || number == cc::nrpn_fine)
        state.controllers[cc::rpn] = state.controllers[cc::rpn_fine] = Unselected;
    else if (number == cc::data || number == cc::data_fine || number == cc::data_up ||
             number == cc::data_down)
        enter_data(channel, number, value);
    else if (number == cc::portamento_from)
        state.glide_from = value;
    else if (number == cc::reset)
        reset_controllers(state);
    else if (number == cc::mono || number == cc::poly)
        state.mono = number == cc::mono;
}

void Channels::enter_data(int channel, int number, int value) {
    Channel& state = channels_[channel];
    const int selected = state.controllers[cc::rpn] * 128 + state.controllers[cc::rpn_fine];
    if (selected == MpeZone && number == cc::data && (channel == 0 || channel == 15))
        set_zone(channel, std::min(value, 15));
    if (selected > CoarseTuning)
        return;
    int& data = state.registered[selected];
    if (number == cc::data) {
        data = value << 7;
    } else if (number == cc::data_fine) {
        data = (data & ~127) | value;
    } else if (const int step = number == cc::data_up ? 1 : -1; selected == BendRange) {
        const int cents = std::clamp((data >> 7) * 100 + (data & 127) + step, 0, 12799);
        data = (cents / 100) << 7 | cents % 100;
    } else {
        data = std::clamp(data + step * (selected == CoarseTuning ? 128 : 1), 0, 16383);
    }
    // The members of a zone share one bend range.
    for (int other = 0; other < 16 && selected == BendRange && master(channel) != channel; ++other)
        if (master(other) == master(channel) && master(other) != other)
            channels_[other].registered[BendRange] = data;
}

void Channels::set_zone(int master_channel, int members) {
    const auto before = *this;
    (master_channel == 0 ? lower_members_ : upper_members_) = members;
    int& other = master_channel == 0 ? upper_members_ : lower_members_;
    if (members > 0)
        other = std::clamp(14 - members, 0, other);
    for (int channel = 0; channel < 16; ++channel)
        if (master(channel) == master_channel || master(channel) != before.master(channel))
            channels_[channel].registered[BendRange] = (master(channel) != channel ? 48 : 2) << 7;
}

int Channels::master(int channel) const {
    return channel <= lower_members_ ? 0 : channel >= 15 - upper_members_ ? 15 : channel;
}

bool Channels::is_on(int channel, int controller) const {
    return channels_[channel].controllers[controller] >= 64 ||
           channels_[master(channel)].controllers[controller] >= 64;
}

double Channels::semitones(int channel) const {
    const Channel& state = channels_[channel];
    const int range = state.registered[BendRange];
    return state.bend / 8192.0 * ((range >> 7) + (range & 127) / 100.0) +
           (state.registered[FineTuning] - 8192) / 8192.0 + (state.registered[CoarseTuning] >> 7) -
           64;
}

double Channels::gain(int channel) const {
    const std::array<int, 128>& controllers = channels_[channel].controllers;
    const double level = controllers[cc::volume] * controllers[cc::expression] / (127.0 * 127.0);
    return level * level * (master(channel) != channel ? gain(master(channel)) : 1);
}

double Channels::pan(int channel) const {
    return std::max((channels_[master(channel)].controllers[cc::pan] - 64) / 63.0, -1.0);
}

double Channels::glide_seconds(int channel) const {
    const double position = channels_[master(channel)].controllers[cc::portamento_time] / 127.0;
    return 4 * position * position;
}

} // namespace luthier

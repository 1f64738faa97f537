#include "graph/voices/channels.hpp"

#include "graph/voices/midi_message.hpp"

#include <algorithm>
#include <utility>

namespace luthier {
namespace {

enum Registered { BendRange, FineTuning, CoarseTuning, MpeZone = 6, Unselected = 127 };

constexpr int drum_channel = 9;
constexpr Channels::Set whole_port = 0xFFFF;

/// What "reset all controllers" does; volume, pan and registered values stay.
void reset_controllers(Channel& channel) {
    for (int number = 0; number < cc::timbre; ++number)
        if (cc::is_reset(number) || (number < 2 * cc::fine && cc::is_reset(number - cc::fine)))
            channel.controllers[number] = 0;
    channel.controllers[cc::expression] = 127;
    channel.controllers[cc::rpn] = channel.controllers[cc::rpn_fine] = Unselected;
    channel.bend = channel.pressure = 0;
    channel.glide_from = -1;
}

std::uint8_t first_volume(SoundStandard standard) {
    return standard == SoundStandard::None ? 127 : 100;
}

} // namespace

// The fine part fills the gap to the next coarse value, so a sender without one reaches the top.
double Channel::value(int controller) const {
    const double fine = controller < cc::fine ? controllers[controller + cc::fine] / 128.0 : 0;
    return std::min(controllers[controller] + fine, 127.0);
}

Channels::Channels(bool mpe) : mpe_(mpe) {
    for (int port = 0; port < max_ports; ++port)
        reset(port, SoundStandard::None);
}

void Channels::reset(int port, SoundStandard standard) {
    ports_[port] = {.standard = standard};
    for (Channel& channel : ports_[port].channels) {
        reset_controllers(channel);
        channel.controllers[cc::volume] = first_volume(standard);
        channel.controllers[cc::pan] = channel.controllers[cc::timbre] = 64;
    }
    Channel& tenth = ports_[port].channels[drum_channel];
    tenth.drums = tenth.drums_without_bank = true;
    if (mpe_)
        set_zone(16 * port, 15);
}

Channels::Set Channels::handle(const Event& event) {
    if (event.kind == Event::Kind::System)
        return handle_system(event);
    if (event.kind != Event::Kind::Midi)
        return 0;
    const int channel = event.channel();
    const int first = event.bytes[1] & 127;
    const int second = event.bytes[2] & 127;
    const int kind = event.bytes[0] & 0xF0;
    if (kind == midi_status::program)
        change_program(channel, first);
    else if (kind == midi_status::pressure)
        (*this)[channel].pressure = first;
    else if (kind == midi_status::bend)
        (*this)[channel].bend = (second << 7 | first) - 8192;
    return kind == midi_status::controller ? set_controller(channel, first, second) : 0;
}

Channels::Set Channels::handle_system(const Event& event) {
    Port& port = ports_[event.port % max_ports];
    const auto [change, a, b] = event.bytes;
    switch (static_cast<SystemChange>(change)) {
    case SystemChange::Reset:
        reset(event.port % max_ports, static_cast<SoundStandard>(event.id));
        return whole_port;
    case SystemChange::MasterVolume:
        port.volume = std::min(event.id / (127.0 * 128), 1.0);
        break;
    case SystemChange::MasterBalance:
        port.balance = event.id / (63.0 * 128);
        break;
    case SystemChange::MasterTuning:
        port.tuning = event.id / (100.0 * tuning_units_per_cent);
        break;
    case SystemChange::MasterShift:
        port.shift = event.id;
        break;
    case SystemChange::Drums:
        port.channels[a % 16].drums = port.channels[a % 16].drums_without_bank = event.id != 0;
        break;
    case SystemChange::KeyShift:
        port.channels[a % 16].key_shift = event.id;
        break;
    case SystemChange::ScaleTuning:
        for (int channel = 0; channel < 16; ++channel)
            if (((b << 8 | a) >> channel & 1) != 0)
                port.channels[channel].scale_tuning[(event.id & 15) % 12] = event.id >> 4;
        break;
    case SystemChange::KeyTuning:
    case SystemChange::Retune:
        break;
    }
    return 0;
}

/// A bank counts from the next program change on. Some banks hold drum kits.
void Channels::change_program(int channel, int program) {
    Channel& state = (*this)[channel];
    state.program = program;
    const SoundStandard standard = ports_[channel / 16].standard;
    if (!std::exchange(state.bank_chosen, false) || standard == SoundStandard::Gs)
        return;
    const int bank = state.controllers[cc::bank];
    constexpr int gm2_drums = 120, gm2_melodic = 121, xg_kits = 126;
    if (bank == gm2_drums || bank == gm2_melodic)
        state.drums = bank == gm2_drums;
    else if (standard == SoundStandard::Xg)
        state.drums = bank >= xg_kits;
    else if (standard == SoundStandard::None) // many songs send bank 0 to their drums
        state.drums = bank >= xg_kits || state.drums_without_bank;
}

Channels::Set Channels::set_controller(int channel, int number, int value) {
    Channel& state = (*this)[channel];
    state.controllers[number] = static_cast<std::uint8_t>(value);
    if (number < cc::fine)
        state.controllers[number + cc::fine] = 0;
    if (number == cc::nrpn || number == cc::nrpn_fine)
        state.controllers[cc::rpn] = state.controllers[cc::rpn_fine] = Unselected;
    else if (number == cc::data || number == cc::data_fine || number == cc::data_up ||
             number == cc::data_down)
        return enter_data(channel, number, value);
    else if (number == cc::bank)
        state.bank_chosen = true;
    else if (number == cc::portamento_from)
        state.glide_from = value;
    else if (number == cc::mono || number == cc::poly)
        state.mono = number == cc::mono;
    for (int other = channel / 16 * 16; number == cc::reset && other / 16 == channel / 16; ++other)
        if (other == channel || master(other) == channel)
            reset_controllers((*this)[other]);
    return 0;
}

Channels::Set Channels::enter_data(int channel, int number, int value) {
    Channel& state = (*this)[channel];
    const int selected = state.controllers[cc::rpn] * 128 + state.controllers[cc::rpn_fine];
    if (selected == MpeZone && number == cc::data && (channel % 16 == 0 || channel % 16 == 15))
        return set_zone(channel, std::min(value, 15));
    if (selected >= std::ssize(state.registered))
        return 0;
    int& data = state.registered[selected];
    if (number == cc::data) {
        data = value << 7;
    } else if (number == cc::data_fine) {
        data = (data & ~127) | value;
    } else if (const int step = number == cc::data_up ? 1 : -1; selected == BendRange) {
        const int cents = std::clamp((data >> 7) * 100 + (data & 127) + step, 0, 12799);
        data = (cents / 100) << 7 | cents % 100;
    } else {
        data = std::clamp(data + step * (selected >= CoarseTuning ? 128 : 1), 0, 16383);
    }
    // The members of a zone share one bend range.
    const bool shared = selected == BendRange && master(channel) != channel;
    for (int other = channel / 16 * 16; shared && other / 16 == channel / 16; ++other)
        if (master(other) == master(channel) && master(other) != other)
            (*this)[other].registered[BendRange] = data;
    return 0;
}

/// A channel that enters or leaves a zone loses its notes and its controllers, as MPE asks.
Channels::Set Channels::set_zone(int master_channel, int members) {
    const int first = master_channel / 16 * 16;
    const auto role = [&](int k) { return is_in_zone(first + k) ? master(first + k) : -1; };
    std::array<int, 16> before{};
    for (int k = 0; k < 16; ++k)
        before[k] = role(k);
    Port& port = ports_[master_channel / 16];
    (master_channel == first ? port.lower_members : port.upper_members) = members;
    int& other = master_channel == first ? port.upper_members : port.lower_members;
    if (members > 0)
        other = std::clamp(14 - members, 0, other);

    Set moved = 0;
    for (int k = 0; k < 16; ++k) {
        Channel& channel = port.channels[k];
        if (role(k) == master_channel || role(k) != before[k])
            channel.registered[BendRange] = (master(first + k) != first + k ? 48 : 2) << 7;
        if (role(k) == before[k])
            continue;
        moved |= 1U << k;
        reset_controllers(channel);
        channel.controllers[cc::timbre] = 64;
        // A member's volume multiplies its master's.
        if (const bool is_member = master(first + k) != first + k;
            is_member || (before[k] >= 0 && before[k] != first + k)) {
            channel.controllers[cc::volume] = is_member ? 127 : first_volume(port.standard);
            channel.controllers[cc::volume + cc::fine] = 0;
        }
    }
    return moved;
}

int Channels::master(int channel) const {
    const Port& port = ports_[channel / 16];
    const int number = channel % 16;
    if (port.lower_members > 0 && number <= port.lower_members)
        return channel - number;
    return number >= 15 - port.upper_members ? channel - number + 15 : channel;
}

bool Channels::is_in_zone(int channel) const {
    const Port& port = ports_[channel / 16];
    return master(channel) != channel || (channel % 16 == 0 && port.lower_members > 0) ||
           (channel % 16 == 15 && port.upper_members > 0);
}

bool Channels::plays_drums(int channel) const {
    return (*this)[channel].drums && !is_in_zone(channel);
}

bool Channels::is_on(int channel, int controller) const {
    return (*this)[channel].controllers[controller] >= 64 ||
           (*this)[master(channel)].controllers[controller] >= 64;
}

double Channels::semitones(int channel) const {
    const Channel& state = (*this)[channel];
    const int range = state.registered[BendRange];
    return state.bend / 8192.0 * ((range >> 7) + (range & 127) / 100.0) +
           (state.registered[FineTuning] - 8192) / 8192.0 + (state.registered[CoarseTuning] >> 7) -
           64 + state.key_shift;
}

double Channels::shared_semitones(int channel) const {
    const Port& port = ports_[channel / 16];
    return (master(channel) != channel ? semitones(master(channel)) : 0) +
           (plays_drums(channel) ? 0 : port.tuning + port.shift);
}

double Channels::gain(int channel) const {
    const Channel& state = (*this)[channel];
    const double level = state.value(cc::volume) * state.value(cc::expression) / (127.0 * 127.0);
    const double volume = ports_[channel / 16].volume;
    return level * level * (master(channel) != channel ? gain(master(channel)) : volume * volume);
}

double Channels::pan(int channel) const {
    const double own = std::max(((*this)[master(channel)].value(cc::pan) - 64) / 63.0, -1.0);
    return std::clamp(own + ports_[channel / 16].balance, -1.0, 1.0);
}

double Channels::glide_seconds(int channel) const {
    const double position = (*this)[master(channel)].value(cc::portamento_time) / 127.0;
    return 4 * position * position;
}

} // namespace luthier

// The controllers of the sixteen MIDI channels, and their MPE zones. Channels count from 0.
#pragma once

#include <array>

namespace luthier {

// clang-format off
namespace cc {
constexpr int modulation = 1, portamento_time = 5, data = 6, volume = 7, pan = 10, expression = 11,
              data_fine = 38, sustain = 64, portamento = 65, sostenuto = 66, soft = 67, legato = 68,
              timbre = 74, portamento_from = 84, data_up = 96, data_down = 97, nrpn_fine = 98,
              nrpn = 99, rpn_fine = 100, rpn = 101, sound_off = 120, reset = 121, notes_off = 123,
              mono = 126, poly = 127;
} // namespace cc
// clang-format on

struct Channel {
    std::array<int, 128> controllers{};
    int bend = 0; ///< -8192 to 8191
    int pressure = 0;
    int glide_from = -1; ///< the key that the next note glides from
    double last_key = -1;
    bool mono = false;
    /// Registered parameters 0 to 2, as 14 bits: bend range, fine tuning and coarse tuning.
    std::array<int, 3> registered{2 << 7, 64 << 7, 64 << 7};
};

class Channels {
public:
    explicit Channels(bool mpe);

    Channel& operator[](int channel) { return channels_[channel]; }
    const Channel& operator[](int channel) const { return channels_[channel]; }
    void set_controller(int channel, int number, int value);

    /// The master of an MPE member channel; otherwise the channel itself.
    [[nodiscard]] int master(int channel) const;
    /// Whether a switch is on for this channel or its master.
    [[nodiscard]] bool is_on(int channel, int controller) const;
    /// One channel's own bend and tuning.
    [[nodiscard]] double semitones(int channel) const;
    /// Volume and expression, each on General MIDI's square law, with the master's.
    [[nodiscard]] double gain(int channel) const;
    [[nodiscard]] double pan(int channel) const;
    [[nodiscard]] double glide_seconds(int channel) const;

private:
    void enter_data(int channel, int number, int value);
    void set_zone(int master, int members);

    std::array<Channel, 16> channels_;
    int lower_members_ = 0, upper_members_ = 0;
};

} // namespace luthier

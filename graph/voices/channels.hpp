// What MIDI has said about each channel and each port: controllers, tuning, drums and MPE zones.
#pragma once

#include "graph/voices/event.hpp"

namespace luthier {

// clang-format off
namespace cc {
constexpr int bank = 0, modulation = 1, portamento_time = 5, data = 6, volume = 7, pan = 10,
              expression = 11, data_fine = 38, sustain = 64, portamento = 65, sostenuto = 66,
              soft = 67, legato = 68, hold = 69, timbre = 74, portamento_from = 84,
              fine_velocity = 88, data_up = 96, data_down = 97, nrpn_fine = 98, nrpn = 99,
              rpn_fine = 100, rpn = 101, sound_off = 120, reset = 121, notes_off = 123, mono = 126,
              poly = 127;
/// Controllers below this have a fine part, which is this many further on.
constexpr int fine = 32;
/// Those that "reset all controllers" puts back.
constexpr bool is_reset(int number) {
    return number == modulation || number == expression || (number >= sustain && number <= hold);
}
} // namespace cc
// clang-format on

struct Channel {
    std::array<std::uint8_t, 128> controllers{};
    int bend = 0; ///< -8192 to 8191
    int pressure = 0;
    int program = 0;
    int glide_from = -1; ///< the key that the next note glides from
    double last_key = -1;
    bool mono = false;
    bool drums = false;
    bool drums_without_bank = false; ///< as it began, or as a system exclusive message said
    bool bank_chosen = false;        ///< since the last program change
    int key_shift = 0;               ///< semitones
    std::array<std::int32_t, 12> scale_tuning{}; ///< tuning units, from C on
    /// Registered parameters 0 to 4, as 14 bits: bend range, fine and coarse tuning, and the
    /// tuning's program and bank.
    std::array<int, 5> registered{2 << 7, 64 << 7, 64 << 7, 0, 0};

    [[nodiscard]] int tuning_program() const { return registered[3] >> 7; }
    [[nodiscard]] int tuning_bank() const { return registered[4] >> 7; }
    /// A controller with its fine part, from 0 to 127.
    [[nodiscard]] double value(int controller) const;
};

/// Channels count from 0 to max_channels.
class Channels {
public:
    /// A bit for each channel of one port.
    using Set = std::uint32_t;

    explicit Channels(bool mpe);

    Channel& operator[](int channel) { return ports_[channel / 16].channels[channel % 16]; }
    const Channel& operator[](int channel) const {
        return ports_[channel / 16].channels[channel % 16];
    }
    /// Takes note of any event. Returns the channels of its port that have begun afresh, by a reset
    /// or a new MPE zone.
    Set handle(const Event& event);

    /// The master of an MPE member channel; otherwise the channel itself.
    [[nodiscard]] int master(int channel) const;
    [[nodiscard]] bool plays_drums(int channel) const;
    /// Whether a switch is on for this channel or its master.
    [[nodiscard]] bool is_on(int channel, int controller) const;
    /// One channel's own bend and tuning.
    [[nodiscard]] double semitones(int channel) const;
    /// What the channel's master and its port add to that.
    [[nodiscard]] double shared_semitones(int channel) const;
    /// Volume, expression and master volume, each on General MIDI's square law, with the master's.
    [[nodiscard]] double gain(int channel) const;
    [[nodiscard]] double pan(int channel) const;
    [[nodiscard]] double glide_seconds(int channel) const;

private:
    struct Port {
        std::array<Channel, 16> channels;
        SoundStandard standard = SoundStandard::None;
        double volume = 1, balance = 0;
        double tuning = 0, shift = 0; ///< semitones
        int lower_members = 0, upper_members = 0;
    };

    void reset(int port, SoundStandard standard);
    Set handle_system(const Event& event);
    Set set_controller(int channel, int number, int value);
    Set enter_data(int channel, int number, int value);
    Set set_zone(int master, int members);
    void change_program(int channel, int program);
    [[nodiscard]] bool is_in_zone(int channel) const;

    std::array<Port, max_ports> ports_;
    bool mpe_;
};

} // namespace luthier

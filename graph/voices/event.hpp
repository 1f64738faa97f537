#pragma once

#include <array>
#include <cstdint>

namespace luthier {

/// MIDI ports, each with sixteen channels of its own. Only songs use more than the first.
constexpr int max_ports = 16;
/// Within the engine a channel is 16 * port + its number, all from 0.
constexpr int max_channels = 16 * max_ports;

/// What a system exclusive message asks for, in pieces that fit an Event. `a` and `b` are the
/// event's bytes 1 and 2.
enum class SystemChange : std::uint8_t {
    Reset = 0xF0,  ///< id: a SoundStandard
    MasterVolume,  ///< id: 0 to 16383
    MasterBalance, ///< id: -8192 to 8191
    MasterTuning,  ///< id: in tuning units
    MasterShift,   ///< id: semitones
    Drums,         ///< a: the channel; id: 1 if it plays drums
    KeyShift,      ///< a: the channel; id: semitones
    ScaleTuning,   ///< a, b: a bit per channel, low ones first; id: 16 * tuning units + pitch class
    KeyTuning,     ///< a: the key; b: the bank; id: the program, then 7 + 14 bits of semitones
    Retune         ///< the two before reach the notes that already sound
};
constexpr int tuning_units_per_cent = 2048;

enum class SoundStandard : std::uint8_t { None, Gm, Gm2, Gs, Xg };

/// Something that happens at one frame. Plain data, so that it can cross a lock-free queue.
struct Event {
    enum class Kind : std::uint8_t { Midi, NoteOn, NoteOff, Parameter, ReleaseAll, System };

    std::int64_t frame = 0;
    Kind kind = Kind::Midi;
    /// Midi: a channel message. NoteOn: channel - 1 in [0]. System: a SystemChange in [0].
    std::array<std::uint8_t, 3> bytes{};
    /// The note's own number, or the parameter's index. For a MIDI note-on, 1 says that no note-off
    /// of an earlier strike is still to come.
    std::int32_t id = 0;
    double value = 0;      ///< the key, which may be fractional, or the value
    double velocity = 0;   ///< 0 to 1
    std::uint8_t port = 0; ///< Midi and System

    /// From 0 to max_channels, for a channel message or a NoteOn.
    [[nodiscard]] int channel() const { return port % max_ports * 16 + bytes[0] % 16; }

    static Event midi(std::int64_t frame, int status, int data1 = 0, int data2 = 0) {
        return {frame,
                Kind::Midi,
                {static_cast<std::uint8_t>(status), static_cast<std::uint8_t>(data1),
                 static_cast<std::uint8_t>(data2)}};
    }
    static Event system(std::int64_t frame, SystemChange change, std::int32_t id = 0, int a = 0,
                        int b = 0) {
        Event event = midi(frame, static_cast<int>(change), a, b);
        event.kind = Kind::System;
        event.id = id;
        return event;
    }
    /// A note that note_off() with the same `id` (0 or more) ends. Tunings apply to whole keys
    /// unless `exact_pitch` is set.
    static Event note_on(std::int64_t frame, int id, double key, double velocity, int channel = 1,
                         bool exact_pitch = false) {
        return {frame,
                Kind::NoteOn,
                {static_cast<std::uint8_t>(channel - 1), static_cast<std::uint8_t>(exact_pitch)},
                id,
                key,
                velocity};
    }
    static Event note_off(std::int64_t frame, int id) { return {frame, Kind::NoteOff, {}, id}; }
    /// `index` counts in Graph::parameters. At frame 0 the change is not smoothed.
    static Event parameter(std::int64_t frame, int index, double value) {
        return {frame, Kind::Parameter, {}, index, value};
    }
    /// Lifts every MIDI key and pedal, as at the end of a song. Notes with an id go on.
    static Event release_all(std::int64_t frame) { return {frame, Kind::ReleaseAll}; }
};

} // namespace luthier

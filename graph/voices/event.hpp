#pragma once

#include <array>
#include <cstdint>

namespace luthier {

/// Something that happens at one frame. Plain data, so that it can cross a lock-free queue.
struct Event {
    enum class Kind : std::uint8_t { Midi, NoteOn, NoteOff, Parameter, ReleaseAll };

    std::int64_t frame = 0;
    Kind kind = Kind::Midi;
    std::array<std::uint8_t, 3> bytes{}; ///< Midi: a channel message. NoteOn: channel - 1 in [0].
    std::int32_t id = 0;                 ///< the note's own number, or the parameter's index
    double value = 0;                    ///< the key, which may be fractional, or the value
    double velocity = 0;                 ///< 0 to 1

    static Event midi(std::int64_t frame, int status, int data1 = 0, int data2 = 0) {
        return {frame,
                Kind::Midi,
                {static_cast<std::uint8_t>(status), static_cast<std::uint8_t>(data1),
                 static_cast<std::uint8_t>(data2)}};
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

// Which note each voice plays. It makes no sound and, once built, allocates nothing.
#pragma once

#include "graph/schedule/triggers.hpp"
#include "graph/voices/event.hpp"

#include <span>

namespace luthier {

using NoteValues = std::array<double, static_cast<std::size_t>(NoteField::Count)>;

/// An expression that is worked out for a note before it has a voice.
using NoteRule = std::function<double(const NoteValues&)>;

/// A voice section's keys of these names. Any may be null.
struct NoteRules {
    NoteRule assign, notes, glide;
};

/// One strike of a key.
struct Strike {
    std::int64_t serial = 0; ///< rises with each strike
    std::int32_t id = none;  ///< Event::id, or none for MIDI
    int channel = 0;         ///< 0 to max_channels
    double key = 0, velocity = 0;
    bool exact_pitch = false;
    std::int64_t frame = 0;
    double freq = 0; ///< Hz, of its key in the tuning
    int program = 0;
    bool drum = false;
};

struct Voice {
    /// In the order in which voices are given up at the limit, after the first two.
    enum class Phase : std::uint8_t { Free, Fading, Released, Pedalled, Held };

    Phase phase = Phase::Free;
    bool sostenuto = false;
    bool returns = false; ///< its key is up, and it is about to go back to one that is down
    Strike strike;
    std::uint64_t seed = 0;
    std::int64_t started = 0;         ///< frame
    std::int64_t since = 0;           ///< the frame of its release, or at which its fade ends
    std::int64_t quiet = 0;           ///< frames of silence since its release
    double pressure = 0;              ///< of this key alone
    double timbre = 0.5;              ///< of its own channel
    double bend = 0;                  ///< semitones
    double glide = 0, glide_step = 0; ///< semitones still to go, and per frame

    NoteValues note{};
    Changes changes = 0;   ///< not yet seen by its nodes
    bool restarts = false; ///< its nodes have yet to be reset
    float gain = 1;
    int gain_frames = none; ///< over which to reach `gain`; none once that is under way

    [[nodiscard]] double operator[](NoteField field) const { return note[static_cast<int>(field)]; }
    void set(NoteField field, double value);
    [[nodiscard]] bool has_slot() const { return phase >= Phase::Released; }
    [[nodiscard]] bool has_gate() const { return phase >= Phase::Pedalled; }
};

class VoicePool {
public:
    /// `capacity` is more than `count`, so that a voice can fade out while its successor sounds.
    VoicePool(int count, std::size_t capacity, bool legato, double rate, NoteRules rules = {});

    /// From the first voice to the last one that is not free.
    [[nodiscard]] std::span<Voice> voices() { return std::span(voices_).first(used_); }
    [[nodiscard]] std::span<const Voice> voices() const { return std::span(voices_).first(used_); }
    [[nodiscard]] bool is_mono() const { return slots_.size() == 1; }
    [[nodiscard]] bool is_legato() const { return legato_; }
    [[nodiscard]] bool plays(const Voice& note) const {
        return !rules_.notes || rules_.notes(note.note) != 0;
    }
    /// The patch's own portamento; 0 if it has none.
    [[nodiscard]] double glide_seconds(const Voice& note) const;
    [[nodiscard]] int sounding() const { return sounding_; }
    [[nodiscard]] std::int64_t stolen() const { return stolen_; }

    /// Gives the note a slot and a voice, fading out another if it must.
    void start(const Voice& note);
    void release(Voice& voice, std::int64_t frame);
    void fade_out(Voice& voice, std::int64_t frame);
    void free(Voice& voice);
    /// Closes the gates of notes that were released in the frame in which they began.
    void close_late_gates();
    void adopt(const VoicePool& old, std::int64_t frame);

    std::array<double, max_channels> last_keys; ///< that it played, by channel; -1 before the first
    bool changed = false;                       ///< some voice has news for its nodes
    bool late_gates = false;                    ///< close_late_gates() is due after one frame

private:
    struct Slot {
        int voice = none;
        std::int64_t started = -1;
    };

    int choose_slot(const Voice& note);
    void leave_slot(const Voice& voice);

    std::vector<Voice> voices_;
    std::vector<Slot> slots_;
    std::size_t used_ = 0; ///< all voices from here on are free
    bool legato_;
    double rate_;
    NoteRules rules_;
    int sounding_ = 0;
    std::int64_t stolen_ = 0;
};

} // namespace luthier

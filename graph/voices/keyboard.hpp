// Turns notes and MIDI messages into the lives of voices. docs/midi.md has the rules.
#pragma once

#include "graph/voices/channels.hpp"
#include "graph/voices/held_keys.hpp"
#include "graph/voices/tuning.hpp"
#include "graph/voices/tuning_programs.hpp"

namespace luthier {

struct KeyboardOptions {
    double rate = 48000;
    std::uint64_t seed = 1;
    bool mpe = false;
    std::optional<Tuning> tuning;
    bool softens = true; ///< whether the soft pedal lowers velocities; a patch may have its own
};

class Keyboard {
public:
    Keyboard(std::vector<VoicePool*> pools, const KeyboardOptions& options);

    /// Anything but a parameter change. `frame` is the present one. Returns as Channels::handle().
    Channels::Set handle(const Event& event, std::int64_t frame);
    /// Called when all the events of a frame have been handled.
    void end_of_events();
    /// Moves portamento on by `frames`.
    void advance_glides(int frames);
    /// Lifts the keys whose note-offs must have been lost.
    void lift_expired_keys(std::int64_t frame);
    void adopt(const Keyboard& old);

    [[nodiscard]] const Channels& channels() const { return channels_; }
    [[nodiscard]] bool is_gliding() const { return gliding_; }
    [[nodiscard]] std::int64_t notes() const { return notes_; }

private:
    static constexpr int every_channel = -1;

    // keyboard.cpp: from keys to voices.
    void press(Strike strike, bool may_overlap);
    void lift(std::size_t index, bool may_return);
    /// The voice that a strike would start.
    [[nodiscard]] Voice voice_of(const Strike& strike) const;
    void sound(VoicePool& pool, Voice fresh, double glide_from, bool from_sounding);
    void let_go(VoicePool& pool, Voice& voice);
    [[nodiscard]] const Strike* last_down(const VoicePool& pool, int channel) const;
    void release_unless_pedalled(VoicePool& pool, Voice& voice);
    void refresh(Voice& voice) const;
    [[nodiscard]] double frequency(const Strike& strike) const;
    [[nodiscard]] bool follows(int channel, int sender) const;
    [[nodiscard]] bool is_mono(const VoicePool& pool, int channel) const;

    // keyboard_messages.cpp: what each message does to them.
    void note_message(const Event& event);
    void system_change(const Event& event);
    void controller(int channel, int number, bool sostenuto_was_on);
    void end_notes(int port, Channels::Set channels);
    void release_all();

    /// Calls visit(pool, voice) for each sounding voice that obeys the channel `sender`.
    template <class Visit>
    void each_voice(int sender, Visit visit) {
        for (VoicePool* pool : pools_)
            for (Voice& voice : pool->voices())
                if (voice.has_slot() && follows(voice.strike.channel, sender)) {
                    visit(*pool, voice);
                    pool->changed = true;
                }
    }

    /// Lifts each key for which test(key) holds.
    template <class Test>
    void lift_if(Test test) {
        for (std::size_t index = held_.keys().size(); index-- > 0;)
            if (test(held_.keys()[index]))
                lift(index, false);
    }

    std::vector<VoicePool*> pools_;
    KeyboardOptions options_;
    Channels channels_;
    TuningPrograms tuning_programs_;
    HeldKeys held_;
    std::int64_t frame_ = 0, notes_ = 0;
    bool gliding_ = false, returns_due_ = false;
};

} // namespace luthier

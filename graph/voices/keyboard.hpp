// Turns notes and MIDI channel messages into the lives of voices. docs/midi.md has the rules.
#pragma once

#include "graph/voices/channels.hpp"
#include "graph/voices/event.hpp"
#include "graph/voices/tuning.hpp"
#include "graph/voices/voice_pool.hpp"

namespace luthier {

struct KeyboardOptions {
    double rate = 48000;
    std::uint64_t seed = 1;
    bool mpe = false;
    std::optional<Tuning> tuning;
};

class Keyboard {
public:
    Keyboard(std::vector<VoicePool*> pools, const KeyboardOptions& options);

    /// Anything but a parameter change. `frame` is the present one.
    void handle(const Event& event, std::int64_t frame);
    /// Called when all the events of a frame have been handled.
    void end_of_events();
    /// Moves portamento on by `frames`.
    void advance_glides(int frames);
    void adopt(const Keyboard& old);

    [[nodiscard]] bool is_gliding() const { return gliding_; }
    [[nodiscard]] std::int64_t notes() const { return notes_; }
    [[nodiscard]] bool is_mpe_member(int channel) const {
        return channels_.master(channel) != channel;
    }

private:
    struct Down {
        Strike strike;
        std::int64_t frame = 0;
        int stale_offs = 0; ///< note-offs in that frame which belong to the strike before
    };

    void midi(int status, int data1, int data2);
    void controller(int channel, int number, int value);
    void press(Strike strike);
    void lift(std::size_t index, bool may_return);
    void lift_channel(int channel);
    void sound(VoicePool& pool, const Strike& strike, double glide_from, bool from_sounding);
    void let_go(VoicePool& pool, Voice& voice);
    [[nodiscard]] const Strike* last_down(const VoicePool& pool, int channel) const;
    void release_unless_pedalled(VoicePool& pool, Voice& voice);
    void refresh(Voice& voice) const;
    [[nodiscard]] double frequency(const Strike& strike) const;
    [[nodiscard]] bool follows(int channel, int sender) const;
    [[nodiscard]] bool is_mono(const VoicePool& pool, int channel) const;
    [[nodiscard]] std::size_t find_down(std::int32_t id, int channel, double key) const;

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

    std::vector<VoicePool*> pools_;
    std::optional<Tuning> tuning_;
    std::uint64_t seed_;
    double rate_;
    Channels channels_;
    std::vector<Down> down_; ///< oldest first; never grows beyond its first capacity
    std::int64_t frame_ = 0, notes_ = 0;
    bool gliding_ = false, returns_due_ = false;
};

} // namespace luthier

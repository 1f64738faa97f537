#include "graph/voices/keyboard.hpp"

#include "graph/hash.hpp"
#include "graph/limits.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace luthier {
namespace {

constexpr double soft_pedal_velocity = 0.7;
constexpr double volume_seconds = 0.01;

/// Controller 74, with 64 in the middle.
double timbre_of(const Channel& channel) {
    const int timbre = channel.controllers[cc::timbre];
    return timbre <= 64 ? timbre / 128.0 : (timbre - 1) / 126.0;
}

} // namespace

Keyboard::Keyboard(std::vector<VoicePool*> pools, const KeyboardOptions& options)
    : pools_(std::move(pools)), options_(options), channels_(options.mpe), held_(options.rate) {}

void Keyboard::adopt(const Keyboard& old) {
    channels_ = old.channels_;
    tuning_programs_ = old.tuning_programs_;
    held_.adopt(old.held_);
    notes_ = old.notes_;
    gliding_ = old.gliding_;
    returns_due_ = old.returns_due_;
    frame_ = old.frame_;
    if (options_.tuning != old.options_.tuning) // a saved scale reaches the notes that sound
        each_voice(every_channel, [&](VoicePool& /*pool*/, Voice& voice) {
            voice.strike.freq = frequency(voice.strike);
        });
}

bool Keyboard::follows(int channel, int sender) const {
    return sender == every_channel || channel == sender || channels_.master(channel) == sender;
}

bool Keyboard::is_mono(const VoicePool& pool, int channel) const {
    return pool.is_mono() || channels_[channel].mono || channels_.is_on(channel, cc::legato);
}

double Keyboard::frequency(const Strike& strike) const {
    const auto equal_tempered = [](double key) { return 440 * std::exp2((key - 69) / 12); };
    if (strike.exact_pitch || strike.key >= 128 || strike.key != std::floor(strike.key))
        return equal_tempered(strike.key);
    const auto key = static_cast<int>(strike.key);
    const Channel& channel = channels_[strike.channel];
    const std::optional<double> sent = tuning_programs_.pitch(
        strike.channel / 16, channel.tuning_bank(), channel.tuning_program(), key);
    const double freq = options_.tuning && !sent ? (*options_.tuning)[key]
                                                 : equal_tempered(sent.value_or(strike.key));
    return freq * std::exp2(channel.scale_tuning[key % 12] / (1200.0 * tuning_units_per_cent));
}

void Keyboard::press(Strike strike, bool may_overlap) {
    strike.freq = frequency(strike);
    if (strike.freq <= 0)
        return;
    // A key cannot be down twice, so it is lifted first.
    std::int64_t overlap_until = -1;
    if (const std::size_t again = held_.find(strike.id, strike.channel, strike.key);
        again < held_.keys().size()) {
        overlap_until = may_overlap ? held_.overlap_until(again, frame_) : -1;
        lift(again, false);
    }
    if (held_.is_full())
        lift(0, false);
    strike.serial = ++notes_;
    strike.frame = frame_;
    strike.program = channels_[channels_.master(strike.channel)].program;
    strike.drum = channels_.plays_drums(strike.channel);
    if (options_.softens && channels_.is_on(strike.channel, cc::soft))
        strike.velocity *= soft_pedal_velocity;
    held_.add({strike, overlap_until});

    Channel& channel = channels_[strike.channel];
    const double from = channel.glide_from >= 0                           ? channel.glide_from
                        : channels_.is_on(strike.channel, cc::portamento) ? channel.last_key
                                                                          : -1;
    const Voice fresh = voice_of(strike);
    for (VoicePool* pool : pools_)
        if (pool->plays(fresh))
            sound(*pool, fresh, from, channel.glide_from >= 0);
    channel.glide_from = -1;
    channel.last_key = strike.key;
}

Voice Keyboard::voice_of(const Strike& strike) const {
    Voice voice{.phase = Voice::Phase::Held,
                .strike = strike,
                .seed = stir(options_.seed, strike.serial),
                .started = frame_};
    voice.set(NoteField::Key, strike.key);
    voice.set(NoteField::Channel, strike.channel % 16 + 1);
    voice.set(NoteField::ControllerChannel, channels_.master(strike.channel));
    voice.set(NoteField::Velocity, strike.velocity);
    voice.set(NoteField::Gate, 1);
    voice.set(NoteField::Random, std::ldexp(static_cast<double>(voice.seed >> 11U), -53));
    voice.set(NoteField::Program, strike.program);
    voice.set(NoteField::Drum, strike.drum ? 1 : 0);
    refresh(voice);
    return voice;
}

/// Starts a voice or, in legato, carries a sounding one over to the new key.
void Keyboard::sound(VoicePool& pool, Voice fresh, double glide_from, bool from_sounding) {
    const Strike& strike = fresh.strike;
    const bool mono = is_mono(pool, strike.channel);
    const bool legato = mono && (pool.is_legato() || channels_.is_on(strike.channel, cc::legato));
    Voice* voice = &fresh;
    for (Voice& other : pool.voices()) {
        if (!other.has_slot() || (!pool.is_mono() && other.strike.channel != strike.channel))
            continue;
        if (other.phase == Voice::Phase::Held && voice == &fresh &&
            (legato || (from_sounding && other.strike.key == glide_from)))
            voice = &other;
        else if (mono && !pool.is_mono())
            pool.fade_out(other, frame_);
    }
    double seconds = channels_.glide_seconds(strike.channel);
    const double last_key =
        std::exchange(pool.last_keys[channels_.master(strike.channel)], strike.key);
    // The patch's own glide, unless the controllers ask for one. In legato, only slurs have it.
    if (const double own = pool.glide_seconds(fresh); own > 0 && (glide_from < 0 || seconds == 0)) {
        seconds = own;
        if (glide_from < 0)
            glide_from = voice != &fresh ? voice->strike.key : legato ? -1 : last_key;
    }
    const double glide_frames = seconds * options_.rate;
    voice->glide =
        glide_from >= 0 && glide_frames >= 1 ? glide_from + voice->glide - strike.key : 0;
    voice->glide_step = std::abs(voice->glide) / std::max(glide_frames, 1.0);
    gliding_ = gliding_ || voice->glide != 0;
    if (voice == &fresh) {
        refresh(fresh);
        return pool.start(fresh);
    }
    voice->strike = strike;
    voice->returns = false;
    for (const NoteField field : {NoteField::Key, NoteField::Channel, NoteField::ControllerChannel})
        voice->set(field, fresh[field]);
    refresh(*voice);
    pool.changed = true;
}

void Keyboard::lift(std::size_t index, bool may_return) {
    if (index >= held_.keys().size())
        return;
    const Strike lifted = held_.remove(index);
    for (VoicePool* pool : pools_) {
        const std::span<Voice> voices = pool->voices();
        const auto voice = std::ranges::find_if(voices, [&](const Voice& each) {
            return each.phase == Voice::Phase::Held && each.strike.serial == lifted.serial;
        });
        if (voice == voices.end())
            continue;
        // The other key may come up in this same frame, so the return waits for end_of_events().
        voice->returns = may_return && is_mono(*pool, lifted.channel) &&
                         last_down(*pool, lifted.channel) != nullptr;
        returns_due_ = returns_due_ || voice->returns;
        if (!voice->returns)
            let_go(*pool, *voice);
    }
}

const Strike* Keyboard::last_down(const VoicePool& pool, int channel) const {
    const std::span<const HeldKeys::Key> keys = held_.keys();
    const auto found = std::find_if(keys.rbegin(), keys.rend(), [&](const HeldKeys::Key& key) {
        return (pool.is_mono() || key.strike.channel == channel) &&
               pool.plays(voice_of(key.strike));
    });
    return found != keys.rend() ? &found->strike : nullptr;
}

void Keyboard::end_of_events() {
    if (!std::exchange(returns_due_, false))
        return;
    each_voice(every_channel, [&](VoicePool& pool, Voice& voice) {
        if (!std::exchange(voice.returns, false))
            return;
        const Strike lifted = voice.strike;
        const Strike* held = last_down(pool, lifted.channel);
        if (held == nullptr)
            return let_go(pool, voice);
        channels_[lifted.channel].last_key = held->key;
        sound(pool, voice_of(*held),
              channels_.is_on(lifted.channel, cc::portamento) ? lifted.key : -1, false);
    });
}

void Keyboard::let_go(VoicePool& pool, Voice& voice) {
    voice.phase = Voice::Phase::Pedalled;
    release_unless_pedalled(pool, voice);
}

void Keyboard::lift_expired_keys(std::int64_t frame) {
    frame_ = frame;
    lift_if([&](const HeldKeys::Key& key) { return frame >= key.expires; });
}

void Keyboard::release_unless_pedalled(VoicePool& pool, Voice& voice) {
    if (voice.phase == Voice::Phase::Pedalled && !voice.sostenuto &&
        !channels_.is_on(voice.strike.channel, cc::sustain))
        pool.release(voice, frame_);
}

void Keyboard::refresh(Voice& voice) const {
    const int number = voice.strike.channel;
    const int master = channels_.master(number);
    const Channel& channel = channels_[number];
    // An MPE channel passes to another note once its key is up.
    if (master == number || voice.phase == Voice::Phase::Held) {
        voice.bend = channels_.semitones(number);
        voice.set(NoteField::Pressure,
                  std::max(voice.pressure,
                           std::max(channel.pressure, channels_[master].pressure) / 127.0));
        voice.timbre = timbre_of(channel);
    }
    voice.set(NoteField::Timbre,
              master != number
                  ? std::clamp(voice.timbre + (timbre_of(channels_[master]) - 0.5), 0.0, 1.0)
                  : voice.timbre);
    const double semitones = voice.bend + voice.glide + channels_.shared_semitones(number);
    voice.set(NoteField::Freq, std::clamp(voice.strike.freq * std::exp2(semitones / 12),
                                          limits::min_freq, limits::max_freq));
    voice.set(NoteField::Pan, channels_.pan(number));
    voice.set(NoteField::Pedal, std::max(channel.controllers[cc::sustain],
                                         channels_[master].controllers[cc::sustain]) /
                                    127.0);
    if (const auto gain = static_cast<float>(channels_.gain(number)); gain != voice.gain) {
        voice.gain = gain;
        voice.gain_frames =
            voice.started == frame_ ? 0 : static_cast<int>(volume_seconds * options_.rate);
    }
}

void Keyboard::advance_glides(int frames) {
    gliding_ = false;
    each_voice(every_channel, [&](VoicePool& /*pool*/, Voice& voice) {
        if (voice.glide == 0)
            return;
        const double left = std::max(std::abs(voice.glide) - voice.glide_step * frames, 0.0);
        voice.glide = std::copysign(left, voice.glide);
        gliding_ = gliding_ || left > 0;
        refresh(voice);
    });
}

} // namespace luthier

#include "graph/voices/keyboard.hpp"

#include "graph/hash.hpp"
#include "graph/limits.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace luthier {
namespace {

constexpr std::size_t most_keys_down = 16 * 128 + limits::voices;
constexpr double soft_pedal_velocity = 0.7;
constexpr double volume_seconds = 0.01;
constexpr int every_channel = -1;

enum Status {
    NoteOff = 0x80,
    NoteOn = 0x90,
    KeyPressure = 0xA0,
    Controller = 0xB0,
    Pressure = 0xD0,
    Bend = 0xE0
};

} // namespace

Keyboard::Keyboard(std::vector<VoicePool*> pools, const KeyboardOptions& options)
    : pools_(std::move(pools)), tuning_(options.tuning), seed_(options.seed), rate_(options.rate),
      channels_(options.mpe) {
    down_.reserve(most_keys_down);
}

void Keyboard::adopt(const Keyboard& old) {
    channels_ = old.channels_;
    down_.assign(old.down_.begin(), old.down_.end());
    notes_ = old.notes_;
    gliding_ = old.gliding_;
    returns_due_ = old.returns_due_;
    frame_ = old.frame_;
}

void Keyboard::handle(const Event& event, std::int64_t frame) {
    frame_ = frame;
    if (event.kind == Event::Kind::Midi) {
        midi(event.bytes[0], event.bytes[1] & 127, event.bytes[2] & 127);
    } else if (event.kind == Event::Kind::NoteOn && std::isfinite(event.value + event.velocity)) {
        press({0, std::max(event.id, 0), event.bytes[0] & 15,
               std::clamp(event.value, 0.0, limits::max_key), std::clamp(event.velocity, 0.0, 1.0),
               event.bytes[1] != 0});
    } else if (event.kind == Event::Kind::NoteOff) {
        lift(find_down(std::max(event.id, 0), 0, 0), true);
    } else if (event.kind == Event::Kind::ReleaseAll) {
        for (int channel = 0; channel < 16; ++channel)
            for (const int pedal : {cc::sustain, cc::sostenuto})
                controller(channel, pedal, 0);
        for (std::size_t index = down_.size(); index-- > 0;)
            if (down_[index].strike.id == none)
                lift(index, false);
    }
}

void Keyboard::midi(int status, int data1, int data2) {
    const int channel = status & 15;
    const int kind = status & 0xF0;
    if (kind == NoteOn && data2 > 0) {
        press({0, none, channel, static_cast<double>(data1), data2 / 127.0});
    } else if (kind == NoteOn || kind == NoteOff) {
        const std::size_t index = find_down(none, channel, data1);
        if (index == down_.size() || down_[index].frame != frame_ || down_[index].stale_offs-- == 0)
            lift(index, true);
    } else if (kind == Controller) {
        controller(channel, data1, data2);
    } else if (kind == KeyPressure || kind == Pressure || kind == Bend) {
        if (kind == Pressure)
            channels_[channel].pressure = data1;
        if (kind == Bend)
            channels_[channel].bend = (data2 << 7 | data1) - 8192;
        each_voice(channel, [&](VoicePool& /*pool*/, Voice& voice) {
            if (kind == KeyPressure && voice.strike.key == data1 &&
                voice.phase == Voice::Phase::Held)
                voice.pressure = data2 / 127.0;
            refresh(voice);
        });
    }
}

void Keyboard::controller(int channel, int number, int value) {
    const bool catches =
        number == cc::sostenuto && value >= 64 && !channels_.is_on(channel, number);
    channels_.set_controller(channel, number, value);
    if (number >= cc::notes_off || number == cc::sound_off)
        lift_channel(channel);
    each_voice(channel, [&](VoicePool& pool, Voice& voice) {
        if (number == cc::sound_off)
            return pool.fade_out(voice, frame_);
        if (number == cc::reset)
            voice.pressure = 0;
        voice.sostenuto = (voice.sostenuto || (catches && voice.phase == Voice::Phase::Held)) &&
                          channels_.is_on(voice.strike.channel, cc::sostenuto);
        release_unless_pedalled(pool, voice);
        refresh(voice);
    });
}

bool Keyboard::follows(int channel, int sender) const {
    return sender == every_channel || channel == sender || channels_.master(channel) == sender;
}

bool Keyboard::is_mono(const VoicePool& pool, int channel) const {
    return pool.is_mono() || channels_[channel].mono || channels_.is_on(channel, cc::legato);
}

std::size_t Keyboard::find_down(std::int32_t id, int channel, double key) const {
    const auto matches = [&](const Down& down) {
        return down.strike.id == id &&
               (id != none || (down.strike.channel == channel && down.strike.key == key));
    };
    return std::ranges::find_if(down_, matches) - down_.begin();
}

double Keyboard::frequency(const Strike& strike) const {
    if (tuning_ && !strike.exact_pitch && strike.key < 128 && strike.key == std::floor(strike.key))
        return (*tuning_)[static_cast<std::size_t>(strike.key)];
    return 440 * std::exp2((strike.key - 69) / 12);
}

void Keyboard::press(Strike strike) {
    if (frequency(strike) <= 0)
        return;
    // A key cannot be down twice. Lifting it first means that a lost note-off sticks nothing.
    int stale_offs = 0;
    if (const std::size_t again = find_down(strike.id, strike.channel, strike.key);
        again < down_.size()) {
        stale_offs = down_[again].frame < frame_ ? 1 : 0;
        lift(again, false);
    }
    if (down_.size() == most_keys_down)
        lift(0, false);
    strike.serial = ++notes_;
    strike.velocity *= channels_.is_on(strike.channel, cc::soft) ? soft_pedal_velocity : 1;
    down_.push_back({strike, frame_, stale_offs});

    Channel& channel = channels_[strike.channel];
    const double from = channel.glide_from >= 0                           ? channel.glide_from
                        : channels_.is_on(strike.channel, cc::portamento) ? channel.last_key
                                                                          : -1;
    for (VoicePool* pool : pools_)
        sound(*pool, strike, from, channel.glide_from >= 0);
    channel.glide_from = -1;
    channel.last_key = strike.key;
}

/// Starts a voice or, in legato, carries a sounding one over to the new key.
void Keyboard::sound(VoicePool& pool, const Strike& strike, double glide_from, bool from_sounding) {
    const bool mono = is_mono(pool, strike.channel);
    const bool legato = mono && (pool.is_legato() || channels_.is_on(strike.channel, cc::legato));
    Voice fresh;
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
    const double glide_frames = channels_.glide_seconds(strike.channel) * rate_;
    voice->glide =
        glide_from >= 0 && glide_frames >= 1 ? glide_from + voice->glide - strike.key : 0;
    voice->glide_step = std::abs(voice->glide) / std::max(glide_frames, 1.0);
    gliding_ = gliding_ || voice->glide != 0;
    voice->strike = strike;
    voice->returns = false;
    voice->set(NoteField::Key, strike.key);
    voice->set(NoteField::Channel, strike.channel + 1);
    if (voice != &fresh) {
        refresh(*voice);
        pool.changed = true;
        return;
    }
    fresh.phase = Voice::Phase::Held;
    fresh.started = frame_;
    fresh.seed = stir(seed_, strike.serial);
    fresh.set(NoteField::Velocity, strike.velocity);
    fresh.set(NoteField::Random, std::ldexp(static_cast<double>(fresh.seed >> 11U), -53));
    refresh(fresh);
    pool.start(fresh);
}

void Keyboard::lift(std::size_t index, bool may_return) {
    if (index >= down_.size())
        return;
    const Strike lifted = down_[index].strike;
    down_.erase(down_.begin() + static_cast<std::ptrdiff_t>(index));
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
    const auto found = std::find_if(down_.rbegin(), down_.rend(), [&](const Down& down) {
        return pool.is_mono() || down.strike.channel == channel;
    });
    return found != down_.rend() ? &found->strike : nullptr;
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
        sound(pool, *held, channels_.is_on(lifted.channel, cc::portamento) ? lifted.key : -1,
              false);
    });
}

void Keyboard::let_go(VoicePool& pool, Voice& voice) {
    voice.phase = Voice::Phase::Pedalled;
    release_unless_pedalled(pool, voice);
}

void Keyboard::lift_channel(int channel) {
    for (std::size_t index = down_.size(); index-- > 0;)
        if (follows(down_[index].strike.channel, channel))
            lift(index, false);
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
        const int timbre = channel.controllers[cc::timbre];
        voice.set(NoteField::Timbre, timbre <= 64 ? timbre / 128.0 : (timbre - 1) / 126.0);
    }
    const double semitones =
        voice.bend + voice.glide + (master != number ? channels_.semitones(master) : 0);
    voice.set(NoteField::Freq, std::clamp(frequency(voice.strike) * std::exp2(semitones / 12),
                                          limits::min_freq, limits::max_freq));
    voice.set(NoteField::Pan, channels_.pan(number));
    voice.set(NoteField::Pedal, std::max(channel.controllers[cc::sustain],
                                         channels_[master].controllers[cc::sustain]) /
                                    127.0);
    if (const auto gain = static_cast<float>(channels_.gain(number)); gain != voice.gain) {
        voice.gain = gain;
        voice.gain_frames = voice.started == frame_ ? 0 : static_cast<int>(volume_seconds * rate_);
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

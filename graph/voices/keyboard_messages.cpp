#include "graph/limits.hpp"
#include "graph/voices/keyboard.hpp"
#include "graph/voices/midi_message.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace luthier {

Channels::Set Keyboard::handle(const Event& event, std::int64_t frame) {
    frame_ = frame;
    const bool sostenuto_was_on = channels_.is_on(event.channel(), cc::sostenuto);
    const Channels::Set afresh = channels_.handle(event);
    if (afresh != 0)
        end_notes(event.port % max_ports, afresh);
    if (event.kind == Event::Kind::Midi && (event.bytes[0] & 0xF0) == midi_status::controller)
        controller(event.channel(), event.bytes[1] & 127, sostenuto_was_on);
    else if (event.kind == Event::Kind::Midi)
        note_message(event);
    else if (event.kind == Event::Kind::System)
        system_change(event);
    else if (event.kind == Event::Kind::NoteOn && std::isfinite(event.value + event.velocity))
        press({0, std::max(event.id, 0), event.channel(),
               std::clamp(event.value, 0.0, limits::max_key), std::clamp(event.velocity, 0.0, 1.0),
               event.bytes[1] != 0},
              false);
    else if (event.kind == Event::Kind::NoteOff)
        lift(held_.find(std::max(event.id, 0), 0, 0), true);
    else if (event.kind == Event::Kind::ReleaseAll)
        release_all();
    return afresh;
}

void Keyboard::note_message(const Event& event) {
    const int channel = event.channel();
    const int kind = event.bytes[0] & 0xF0;
    const int key = event.bytes[1] & 127;
    const int amount = event.bytes[2] & 127;
    if (kind == midi_status::note_on || kind == midi_status::note_off) {
        const int fine = std::exchange(channels_[channel].controllers[cc::fine_velocity], 0);
        if (kind == midi_status::note_on && amount > 0)
            return press({0, none, channel, static_cast<double>(key),
                          std::min((amount + fine / 128.0) / 127, 1.0)},
                         event.id == 0);
        const std::size_t index = held_.find(none, channel, key);
        if (index < held_.keys().size() && held_.takes_note_off(index, frame_))
            lift(index, true);
    } else if (kind != midi_status::program) {
        each_voice(channel, [&](VoicePool& /*pool*/, Voice& voice) {
            if (kind == midi_status::key_pressure && voice.strike.key == key &&
                voice.phase == Voice::Phase::Held)
                voice.pressure = amount / 127.0;
            refresh(voice);
        });
    }
}

void Keyboard::controller(int channel, int number, bool sostenuto_was_on) {
    const Channel& state = channels_[channel];
    const bool catches = !sostenuto_was_on && channels_.is_on(channel, cc::sostenuto);
    if (state.controllers[cc::rpn] == 0 && state.controllers[cc::rpn_fine] == 3 &&
        (number == cc::data || number == cc::data_up || number == cc::data_down))
        tuning_programs_.select(channel / 16, state.tuning_bank(), state.tuning_program());
    if (number >= cc::notes_off || number == cc::sound_off)
        lift_if([&](const HeldKeys::Key& key) { return follows(key.strike.channel, channel); });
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

void Keyboard::system_change(const Event& event) {
    const auto change = static_cast<SystemChange>(event.bytes[0]);
    const int port = event.port % max_ports;
    if (change == SystemChange::KeyTuning)
        return tuning_programs_.tune_key(event);
    if (change == SystemChange::Reset)
        tuning_programs_.suspend(port);
    each_voice(every_channel, [&](VoicePool& pool, Voice& voice) {
        if (voice.strike.channel / 16 != port)
            return;
        if (change == SystemChange::Retune || change == SystemChange::Reset)
            voice.strike.freq = frequency(voice.strike);
        release_unless_pedalled(pool, voice);
        refresh(voice);
    });
}

/// Notes with an id did not come by MIDI, and go on.
void Keyboard::end_notes(int port, Channels::Set channels) {
    const auto ends = [&](const Strike& strike) {
        return strike.id == none && strike.channel / 16 == port &&
               (channels >> strike.channel % 16 & 1U) != 0;
    };
    lift_if([&](const HeldKeys::Key& key) { return ends(key.strike); });
    each_voice(every_channel, [&](VoicePool& pool, Voice& voice) {
        if (ends(voice.strike))
            pool.fade_out(voice, frame_);
    });
}

void Keyboard::release_all() {
    for (int channel = 0; channel < max_channels; ++channel)
        for (const int pedal : {cc::sustain, cc::sostenuto})
            channels_[channel].controllers[pedal] = 0;
    each_voice(every_channel, [&](VoicePool& pool, Voice& voice) {
        voice.sostenuto = false;
        release_unless_pedalled(pool, voice);
        refresh(voice);
    });
    lift_if([](const HeldKeys::Key& key) { return key.strike.id == none; });
}

} // namespace luthier

#pragma once

#include "host/live/devices/jack_midi.hpp"
#include "host/live/play/console.hpp"
#include "host/live/play/inbox.hpp"

namespace luthier {

/// Keeps the wanted MIDI sources connected to the inbox as they come and go.
class MidiInputs {
public:
    /// `jack` is null outside JACK.
    MidiInputs(JackMidi* jack, MidiWishes wishes, Inbox& inbox, Console& console);

    void follow(JackMidi* jack);

private:
    void report(const MidiChanges& changes);

    MidiWishes wishes_;
    Inbox& inbox_;
    Console& console_;
    MidiPorts system_;
    int connected_ = 0;
};

} // namespace luthier

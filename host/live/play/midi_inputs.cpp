#include "host/live/play/midi_inputs.hpp"

#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace luthier {
namespace {

/// Leaves out what JACK shows too, through a bridge from ALSA: taking both would double each note.
MidiWishes without_bridged(MidiWishes wishes, const std::vector<JackPort>& sources) {
    const auto is_bridged = [&](const MidiWishes& some) {
        return std::ranges::any_of(sources, [&](const JackPort& source) {
            return (source.physical || source.name.starts_with("a2j:")) &&
                   some.accept(source.name, is_jack_keyboard(source));
        });
    };
    if (!is_bridged(wishes))
        return wishes;
    std::erase_if(wishes.names, [&](const std::string& name) { return is_bridged({{name}}); });
    wishes.names.emplace_back("none");
    return wishes;
}

std::string client_name(const JackMidi* jack) {
    return jack != nullptr ? jack->name() : "luthier";
}

} // namespace

MidiInputs::MidiInputs(JackMidi* jack, MidiWishes wishes, Inbox& inbox, Console& console)
    : wishes_(std::move(wishes)), inbox_(inbox), console_(console),
      system_(system_midi_api(), client_name(jack),
              [&inbox](auto bytes) { inbox.post_midi(bytes); }) {
    std::vector<std::string> ports;
    if (jack != nullptr)
        ports.push_back(jack->name() + "-midi:in (jack)");
    if (system_.available())
        ports.push_back(fmt::format("{}:in ({})", client_name(jack), system_midi_api()));
    console_.say(ports.empty() ? "MIDI: not available; on Linux it needs the module snd-seq"
                               : "MIDI: listening on " + join(ports, " and "));
    follow(jack);
    if (connected_ == 0 && !wishes_.names.empty() && wishes_.names.front() != "none")
        console_.say(fmt::format("MIDI: waiting for a source with '{}' in its name",
                                 join(wishes_.names, "' or '")));
}

void MidiInputs::follow(JackMidi* jack) {
    report(system_.follow(jack != nullptr ? without_bridged(wishes_, jack->sources()) : wishes_));
    if (jack != nullptr)
        report(jack->follow(wishes_));
}

void MidiInputs::report(const MidiChanges& changes) {
    connected_ += static_cast<int>(std::ssize(changes.added) - std::ssize(changes.removed));
    if (!changes.removed.empty()) // its keys will never come up
        inbox_.post({Event::release_all(steady_nanoseconds())});
    for (const std::string& name : changes.removed)
        console_.say("MIDI: lost " + name);
    for (const std::string& name : changes.added)
        console_.say("MIDI: connected " + name);
}

} // namespace luthier

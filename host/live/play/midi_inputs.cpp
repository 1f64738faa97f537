#include "host/live/play/midi_inputs.hpp"

#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace luthier {

MidiInputs::MidiInputs(const std::string& name, JackLink* jack, MidiWishes wishes, Inbox& inbox,
                       Console& console)
    : jack_(jack), wishes_(std::move(wishes)), inbox_(inbox), console_(console),
      system_(system_midi_api(), name, [&inbox](auto bytes) { inbox.post_midi(bytes); }) {
    std::vector<std::string> ports;
    if (jack_ != nullptr)
        ports.push_back(name + "-midi:in (jack)");
    if (system_.available())
        ports.push_back(fmt::format("{}:in ({})", name, system_midi_api()));
    console_.say(ports.empty() ? "MIDI: not available; on Linux it needs the module snd-seq"
                               : "MIDI: listening on " + join(ports, " and "));
    follow();
    if (connected_ == 0 && !wishes_.names.empty() && wishes_.names.front() != "none")
        console_.say(fmt::format("MIDI: waiting for a source with '{}' in its name",
                                 join(wishes_.names, "' or '")));
}

void MidiInputs::follow() {
    // Where JACK shows keyboards, they are the system's; taking both would double each note.
    const bool bridged =
        jack_ != nullptr && std::ranges::any_of(jack_->midi_sources(), [&](const auto& source) {
            return source.physical && wishes_.accept(source.name, true);
        });
    report(system_.follow(bridged ? MidiWishes{{"none"}} : wishes_));
    if (jack_ != nullptr)
        report(jack_->follow(wishes_));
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

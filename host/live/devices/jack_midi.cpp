#include "host/live/devices/jack_midi.hpp"

#include "graph/text/error.hpp"

#include <fmt/core.h>
#include <jack/jack.h>
#include <jack/midiport.h>

#include <algorithm>

namespace luthier {

bool is_jack_keyboard(const JackPort& port) {
    constexpr std::string_view mark = ":client_";
    const std::size_t at = port.aliases.find(mark, port.aliases.find("alsa:seq:"));
    return port.physical &&
           (at == std::string::npos ||
            is_alsa_hardware(std::string_view(port.aliases).substr(at + mark.size())));
}

std::unique_ptr<JackMidi> JackMidi::open(const std::string& name, Receiver receiver) {
    constexpr int most_copies = 64;
    for (int copy = 1; copy <= most_copies; ++copy) {
        const std::string own = copy == 1 ? name : fmt::format("{}-{}", name, copy);
        std::unique_ptr<JackClient> client = JackClient::open(own + "-midi");
        if (!client)
            return nullptr;
        // JACK renames a second client of one name. PipeWire lets it keep the name.
        const std::vector<JackPort> others = client->midi_ports();
        if (client->name() == own + "-midi" &&
            std::ranges::find(others, own + "-midi:in", &JackPort::name) == others.end())
            return std::make_unique<JackMidi>(own, std::move(client), std::move(receiver));
    }
    throw Error(fmt::format("{} copies are playing already", most_copies));
}

JackMidi::JackMidi(std::string name, std::unique_ptr<JackClient> client, Receiver receiver)
    : name_(std::move(name)), receiver_(std::move(receiver)),
      port_(client->add_port("in", JACK_DEFAULT_MIDI_TYPE, false)), client_(std::move(client)) {
    client_->start([this, &own = *client_](int frames) { receive(own.period_start(), frames); });
}

void JackMidi::receive(std::uint32_t start, int frames) const noexcept {
    void* buffer = jack_port_get_buffer(port_, frames);
    if (buffer == nullptr)
        return;
    jack_midi_event_t event{};
    for (std::uint32_t i = 0, count = jack_midi_get_event_count(buffer); i < count; ++i)
        if (jack_midi_event_get(&event, buffer, i) == 0)
            receiver_(start + event.time, {event.buffer, event.size});
}

std::vector<JackPort> JackMidi::sources() const {
    std::vector<JackPort> ports = client_->midi_ports();
    std::erase_if(ports, [](const JackPort& port) { return !port.gives; });
    return ports;
}

MidiChanges JackMidi::follow(const MidiWishes& wishes) {
    MidiChanges changes;
    std::map<std::string, std::uint64_t> present;
    for (const JackPort& source : sources()) {
        if (!wishes.accept(source.name, is_jack_keyboard(source)))
            continue;
        // A port cannot be connected until its client is active, so failure means a later try.
        if (const auto known = followed_.find(source.name);
            known != followed_.end() && known->second == source.id) {
            present.insert(followed_.extract(known));
        } else if (client_->connect(port_, source.name)) {
            present.emplace(source.name, source.id);
            changes.added.push_back(source.name);
        }
    }
    for (const auto& [name, id] : followed_)
        changes.removed.push_back(name);
    followed_ = std::move(present);
    return changes;
}

} // namespace luthier

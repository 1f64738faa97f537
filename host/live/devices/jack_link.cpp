#include "host/live/devices/jack_link.hpp"

#include "graph/text/error.hpp"
#include "host/live/devices/quiet.hpp"

#include <fmt/core.h>
#include <jack/jack.h>
#include <jack/midiport.h>

#include <algorithm>

namespace luthier {
namespace {

/// Copies and frees a list that JACK returned.
std::vector<std::string> take_names(const char** list) {
    std::vector<std::string> names;
    for (const char** name = list; name != nullptr && *name != nullptr; ++name)
        names.emplace_back(*name);
    jack_free(static_cast<void*>(list));
    return names;
}

} // namespace

void JackLink::Closer::operator()(jack_client_t* client) const {
    jack_client_close(client);
}

JackLink::JackLink(const std::string& name, Receiver receiver) : receiver_(std::move(receiver)) {
    quiet_sound_libraries();
    constexpr int most_copies = 32;
    for (int copy = 1; !client_; ++copy) {
        name_ = copy == 1 ? name : fmt::format("{}-{}", name, copy);
        jack_status_t status{};
        client_.reset(jack_client_open((name_ + "-midi").c_str(), JackNoStartServer, &status));
        if (!client_ || copy > most_copies)
            throw Error("the JACK server is not running, or takes no more clients");
        if ((status & JackNameNotUnique) != 0)
            client_.reset();
    }
    if (!receiver_)
        return;
    port_ = jack_port_register(client_.get(), "in", JACK_DEFAULT_MIDI_TYPE, JackPortIsInput, 0);
    jack_on_shutdown(
        client_.get(), [](void* self) { static_cast<JackLink*>(self)->gone_ = true; }, this);
    if (port_ == nullptr || jack_set_process_callback(client_.get(), receive, this) != 0 ||
        jack_activate(client_.get()) != 0)
        throw Error("the JACK server refused a MIDI port");
}

int JackLink::receive(jack_nframes_t frames, void* self) {
    int cancel_state = 0; // as in AudioStream::serve
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state);
    const auto& link = *static_cast<JackLink*>(self);
    void* buffer = jack_port_get_buffer(link.port_, frames);
    const std::uint32_t start = link.period_start();
    jack_midi_event_t event{};
    for (std::uint32_t i = 0, count = jack_midi_get_event_count(buffer); i < count; ++i)
        if (jack_midi_event_get(&event, buffer, i) == 0)
            link.receiver_(start + event.time, {event.buffer, event.size});
    pthread_setcancelstate(cancel_state, nullptr);
    return 0;
}

int JackLink::period() const {
    return static_cast<int>(jack_get_buffer_size(client_.get()));
}

std::uint32_t JackLink::period_start() const noexcept {
    return jack_last_frame_time(client_.get());
}

std::vector<JackSource> JackLink::midi_sources() const {
    std::vector<JackSource> sources;
    for (const std::string& name : take_names(
             jack_get_ports(client_.get(), nullptr, JACK_DEFAULT_MIDI_TYPE, JackPortIsOutput)))
        if (const jack_port_t* port = jack_port_by_name(client_.get(), name.c_str()))
            sources.push_back({name, (jack_port_flags(port) & JackPortIsPhysical) != 0});
    return sources;
}

MidiChanges JackLink::follow(const MidiWishes& wishes) {
    MidiChanges changes;
    std::set<std::string> present;
    for (const auto& [name, physical] : midi_sources()) {
        if (!wishes.accept(name, physical))
            continue;
        // A port cannot be connected until its client is active, so failure means a later try.
        if (followed_.erase(name) > 0) {
            present.insert(name);
        } else if (connect(name, jack_port_name(port_))) {
            present.insert(name);
            changes.added.push_back(name);
        }
    }
    changes.removed.assign(followed_.begin(), followed_.end());
    followed_ = std::move(present);
    return changes;
}

std::vector<std::string> JackLink::audio_ports(const std::string& client, bool giving) const {
    std::vector<std::string> ports =
        take_names(jack_get_ports(client_.get(), nullptr, JACK_DEFAULT_AUDIO_TYPE,
                                  giving ? JackPortIsOutput : JackPortIsInput));
    std::erase_if(ports, [&](const std::string& port) { return !port.starts_with(client + ":"); });
    return ports;
}

JackConnections JackLink::audio_connections() const {
    JackConnections connections;
    for (const bool giving : {false, true})
        for (const std::string& own : audio_ports(name_, giving))
            if (const jack_port_t* port = jack_port_by_name(client_.get(), own.c_str()))
                for (const std::string& other :
                     take_names(jack_port_get_all_connections(client_.get(), port)))
                    connections.emplace(giving ? own : other, giving ? other : own);
    return connections;
}

bool JackLink::connect(const std::string& from, const std::string& to) {
    const int result = jack_connect(client_.get(), from.c_str(), to.c_str());
    return result == 0 || result == EEXIST;
}

} // namespace luthier

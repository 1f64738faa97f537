#include "host/live/devices/jack_client.hpp"

#include "graph/text/error.hpp"
#include "host/live/devices/quiet.hpp"

#include <jack/jack.h>

#include <array>
#include <utility>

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

std::string aliases_of(const jack_port_t* port) {
    std::vector<char> first(jack_port_name_size() + 1), second(first.size());
    const std::array<char*, 2> both{first.data(), second.data()};
    jack_port_get_aliases(port, both.data());
    return std::string(both[0]) + '\n' + both[1] + '\n';
}

/// Calls jack_connect or jack_disconnect with the two in the order of the flow. A server may show
/// a port under another name than the one it was given, so that is asked for.
int link_ports(decltype(&jack_connect) action, jack_client_t* client, const jack_port_t* own,
               const std::string& other) {
    return (jack_port_flags(own) & JackPortIsOutput) != 0
               ? action(client, jack_port_name(own), other.c_str())
               : action(client, other.c_str(), jack_port_name(own));
}

} // namespace

std::unique_ptr<JackClient> JackClient::open(const std::string& name) {
    quiet_sound_libraries();
    jack_status_t status{};
    jack_client_t* client = jack_client_open(name.c_str(), JackNoStartServer, &status);
    return client != nullptr ? std::make_unique<JackClient>(client) : nullptr;
}

JackClient::JackClient(jack_client_t* client) : client_(client) {
    jack_on_shutdown(
        client_, [](void* self) { static_cast<JackClient*>(self)->gone_ = true; }, this);
}

JackClient::~JackClient() {
    jack_client_close(client_);
}

jack_port_t* JackClient::add_port(const std::string& name, const char* type, bool gives) {
    jack_port_t* port = jack_port_register(client_, name.c_str(), type,
                                           gives ? JackPortIsOutput : JackPortIsInput, 0);
    if (port == nullptr)
        throw Error("the JACK server refused the port '" + name + "'");
    return port;
}

void JackClient::start(Process process) {
    process_ = std::move(process);
    const auto serve = [](jack_nframes_t frames, void* self) {
        // JACK ends its thread by cancelling it, which must not unwind through noexcept functions.
        int cancel_state = 0;
        pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state);
        static_cast<JackClient*>(self)->process_(static_cast<int>(frames));
        pthread_setcancelstate(cancel_state, nullptr);
        return 0;
    };
    const auto note_dropout = [](void* self) {
        static_cast<JackClient*>(self)->dropout_ = true;
        return 0;
    };
    if (jack_set_process_callback(client_, serve, this) != 0 ||
        jack_set_xrun_callback(client_, note_dropout, this) != 0 || jack_activate(client_) != 0)
        throw Error("the JACK server refused to start a client");
    running_ = true;
}

void JackClient::stop() {
    if (std::exchange(running_, false) && !gone_)
        jack_deactivate(client_);
}

std::string JackClient::name() const {
    return jack_get_client_name(client_);
}

bool JackClient::asks_for_real_time() const {
    return jack_is_realtime(client_) != 0;
}

int JackClient::period() const {
    return static_cast<int>(jack_get_buffer_size(client_));
}

int JackClient::rate() const noexcept {
    return static_cast<int>(jack_get_sample_rate(client_));
}

std::uint32_t JackClient::period_start() const noexcept {
    return jack_last_frame_time(client_);
}

// Names are never given as patterns, since JACK reads those as regular expressions.
std::vector<JackPort> JackClient::ports(const char* type) const {
    std::vector<JackPort> found;
    for (std::string& name : take_names(jack_get_ports(client_, nullptr, type, 0))) {
        const jack_port_t* port = jack_port_by_name(client_, name.c_str());
        if (port == nullptr || jack_port_is_mine(client_, port) != 0)
            continue;
        const int flags = jack_port_flags(port);
        found.push_back({std::move(name), (flags & JackPortIsOutput) != 0,
                         (flags & JackPortIsPhysical) != 0, jack_port_uuid(port),
                         aliases_of(port)});
    }
    return found;
}

std::vector<JackPort> JackClient::audio_ports() const {
    return ports(JACK_DEFAULT_AUDIO_TYPE);
}

std::vector<JackPort> JackClient::midi_ports() const {
    return ports(JACK_DEFAULT_MIDI_TYPE);
}

std::vector<std::string> JackClient::partners(const jack_port_t* own) const {
    return take_names(jack_port_get_all_connections(client_, own));
}

int JackClient::playback_latency(const std::string& port) const {
    jack_latency_range_t range{};
    if (jack_port_t* found = jack_port_by_name(client_, port.c_str()))
        jack_port_get_latency_range(found, JackPlaybackLatency, &range);
    return static_cast<int>(range.max);
}

bool JackClient::connect(const jack_port_t* own, const std::string& other) {
    const int result = link_ports(jack_connect, client_, own, other);
    return result == 0 || result == EEXIST;
}

void JackClient::disconnect(const jack_port_t* own, const std::string& other) {
    link_ports(jack_disconnect, client_, own, other);
}

} // namespace luthier

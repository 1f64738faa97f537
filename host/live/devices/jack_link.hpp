// A JACK client of our own beside RtAudio's, for what RtAudio and RtMidi cannot do: MIDI with its
// frame offsets, news of the server, and connections.
#pragma once

#include "host/live/devices/midi_ports.hpp"

#include <jack/types.h>

#include <atomic>
#include <set>

namespace luthier {

struct JackSource {
    std::string name;
    bool physical = false;
};

/// From an output port to an input port.
using JackConnections = std::set<std::pair<std::string, std::string>>;

class JackLink {
public:
    /// Called on JACK's real-time thread, with the message's time in the server's frames.
    using Receiver = std::function<void(std::uint32_t, std::span<const std::uint8_t>)>;

    /// Opens the client NAME-midi, with the port "in" if there is a receiver. Throws Error.
    explicit JackLink(const std::string& name, Receiver receiver = {});
    JackLink(const JackLink&) = delete;
    JackLink& operator=(const JackLink&) = delete;

    /// `name`, or "name-2" and so on if that was taken.
    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] bool server_gone() const { return gone_; }
    [[nodiscard]] int period() const;
    /// [audio] The server's frame count at the start of this period.
    [[nodiscard]] std::uint32_t period_start() const noexcept;

    [[nodiscard]] std::vector<JackSource> midi_sources() const;
    /// Connects each wanted source once, so that the user can take the connection away again.
    MidiChanges follow(const MidiWishes& wishes);

    /// A client's audio ports that give sound, or those that take it.
    [[nodiscard]] std::vector<std::string> audio_ports(const std::string& client,
                                                       bool giving) const;
    /// Those of the audio ports of the client name().
    [[nodiscard]] JackConnections audio_connections() const;
    bool connect(const std::string& from, const std::string& to);

private:
    struct Closer {
        void operator()(jack_client_t* client) const;
    };
    static int receive(jack_nframes_t frames, void* self);

    std::string name_;
    Receiver receiver_;
    std::atomic<bool> gone_{false};
    std::set<std::string> followed_;
    jack_port_t* port_ = nullptr;
    std::unique_ptr<jack_client_t, Closer> client_; ///< last, so that it stops first
};

} // namespace luthier

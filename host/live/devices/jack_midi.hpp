// MIDI from JACK, with the frame offsets that RtMidi discards.
#pragma once

#include "host/live/devices/jack_client.hpp"
#include "host/live/devices/midi_ports.hpp"

namespace luthier {

/// Hardware, as opposed to a program. PipeWire marks all that it bridges from ALSA as physical, but
/// gives the ALSA client's number in an alias.
bool is_jack_keyboard(const JackPort& port);

class JackMidi {
public:
    /// Called on JACK's real-time thread, with the message's time in the server's frames.
    using Receiver = std::function<void(std::uint32_t, std::span<const std::uint8_t>)>;

    /// Opens the client NAME-midi with the port "in"; null if there is no server. Throws Error.
    static std::unique_ptr<JackMidi> open(const std::string& name, Receiver receiver);
    JackMidi(std::string name, std::unique_ptr<JackClient> client, Receiver receiver);

    /// The name given to open(), or "name-2" and so on if that was taken.
    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] JackClient& client() const { return *client_; }

    [[nodiscard]] std::vector<JackPort> sources() const;
    /// Connects each wanted source once, so that the user can take the connection away again.
    MidiChanges follow(const MidiWishes& wishes);

private:
    void receive(std::uint32_t start, int frames) const noexcept;

    std::string name_;
    Receiver receiver_;
    std::map<std::string, std::uint64_t> followed_; ///< each source's id
    jack_port_t* port_ = nullptr;
    std::unique_ptr<JackClient> client_; ///< last, so that it stops first
};

} // namespace luthier

// MIDI input through RtMidi 5 or 6.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

class RtMidiIn;

namespace luthier {

/// Which sources to listen to: those with one of `names` in their own, or without names, every
/// keyboard. The one name "none" stands for no source.
struct MidiWishes {
    std::vector<std::string> names;

    [[nodiscard]] bool accept(const std::string& source, bool is_keyboard) const;
};

struct MidiChanges {
    std::vector<std::string> added, removed;
};

/// Whether the ALSA client whose number begins `text` is hardware. Programs count from 128.
bool is_alsa_hardware(std::string_view text);
/// The same for a source as RtMidi names it, such as "Keystation:MIDI 1 24:0".
bool is_alsa_keyboard(const std::string& source);

/// RtMidi's name for the operating system's own MIDI, "alsa" or "core"; empty if it has neither.
std::string system_midi_api();

class MidiPorts {
public:
    /// Called on one thread per port.
    using Receiver = std::function<void(std::span<const std::uint8_t>)>;

    /// Opens the virtual port "in", unless the system is not there.
    MidiPorts(std::string api, std::string client, Receiver receiver);
    ~MidiPorts();
    MidiPorts(const MidiPorts&) = delete;
    MidiPorts& operator=(const MidiPorts&) = delete;

    [[nodiscard]] bool available() const { return own_ != nullptr; }
    [[nodiscard]] std::vector<std::string> sources() const;
    /// Opens the wanted sources that are new, and closes those that are gone or no longer wanted.
    MidiChanges follow(const MidiWishes& wishes);

private:
    /// An empty `source` opens the virtual port. Null on failure.
    std::unique_ptr<RtMidiIn> open(const std::string& source);

    std::string api_, client_;
    Receiver receiver_;
    std::unique_ptr<RtMidiIn> own_;
    std::map<std::string, std::unique_ptr<RtMidiIn>> opened_;
};

} // namespace luthier

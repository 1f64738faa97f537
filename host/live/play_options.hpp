#pragma once

#include "host/cli/command.hpp"
#include "host/devices/audio_devices.hpp"
#include "host/devices/midi_ports.hpp"
#include "host/osc/udp_socket.hpp"

namespace luthier {

/// What `play` takes besides the options that it shares with `render`.
struct PlayOptions {
    static std::vector<Option> describe();
    /// Throws UsageError.
    explicit PlayOptions(const Arguments& arguments);

    AudioWishes audio;
    MidiWishes midi;
    int buffer;
    std::optional<UdpAddress> osc;
    std::optional<std::string> record;
    std::string format;
    std::optional<double> seconds;
    double fps;
    bool loop, reload;
};

} // namespace luthier

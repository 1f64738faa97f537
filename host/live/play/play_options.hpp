#pragma once

#include "host/live/devices/audio_devices.hpp"
#include "host/live/devices/midi_ports.hpp"
#include "host/live/osc/udp_socket.hpp"
#include "host/playback/options/playback_options.hpp"

namespace luthier {

struct PlayOptions {
    /// Those that `play` takes besides the ones that it shares with `render`.
    static std::vector<Option> describe();
    /// Throws UsageError.
    explicit PlayOptions(const Arguments& arguments);

    PlaybackOptions playback;
    AudioWishes audio;
    MidiWishes midi;
    std::optional<int> buffer; ///< frames
    std::optional<UdpAddress> osc;
    std::optional<std::string> record;
    std::string format;
    std::optional<double> seconds;
    bool loop, reload;
};

} // namespace luthier

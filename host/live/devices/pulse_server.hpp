// What a PulseAudio server knows and RtAudio does not pass on: which sources are monitors, where
// this program's streams are now, and their latency.
#pragma once

#include "host/live/devices/audio_devices.hpp"

struct pa_context;
struct pa_mainloop;

namespace luthier {

struct PulseState {
    AudioDevices devices;
    std::optional<AudioDevice> sink, source; ///< of this program's streams
    double stream_seconds = 0;               ///< of sound in the playback stream's buffer
    double sink_seconds = 0;                 ///< and after it
};

class PulseServer {
public:
    /// Connects, and waits for the first state. It has no devices if there is no server.
    PulseServer();
    ~PulseServer();
    PulseServer(const PulseServer&) = delete;
    PulseServer& operator=(const PulseServer&) = delete;

    [[nodiscard]] bool connected() const;
    [[nodiscard]] const PulseState& state() const { return state_; }
    /// Renews the state if the server has told of a change; returns whether it has. Waits for the
    /// server only then.
    bool update();
    /// Renews it in any case.
    void ask();

private:
    pa_mainloop* loop_;
    pa_context* context_;
    bool changed_ = false;
    PulseState state_;
};

} // namespace luthier

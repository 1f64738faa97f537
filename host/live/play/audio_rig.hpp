#pragma once

#include "host/live/devices/audio_stream.hpp"
#include "host/live/devices/jack_link.hpp"
#include "host/live/devices/watchdog.hpp"
#include "host/live/play/console.hpp"
#include "host/live/play/performer.hpp"

namespace luthier {

/// Keeps a stream open and connected, and reopens it when it stops. If that fails, or the server
/// has gone, it gives up through the watchdog.
class AudioRig {
public:
    /// `jack` is null outside JACK. `shape.inputs` is what the patch reads. Throws Error.
    AudioRig(AudioWishes wishes, AudioChoice choice, StreamShape shape, JackLink* jack,
             Performer& performer, Console& console, Watchdog& watchdog);

    /// Call a few times a second, with the time since the last call and the inputs now read.
    void tend(double seconds, int inputs);
    [[nodiscard]] std::string describe() const;
    /// At most how long the last block takes to be heard.
    [[nodiscard]] double buffered_seconds() const;

private:
    void open();
    void open_stream(int inputs);
    void reopen(const std::string& cause, double seconds);
    void connect(bool outputs, int first, int count);
    void read_more_inputs(int inputs);

    AudioWishes wishes_;
    AudioChoice choice_;
    StreamShape shape_;
    JackLink* jack_;
    Performer& performer_;
    Console& console_;
    Watchdog& watchdog_;
    std::optional<JackConnections> connections_; ///< as last seen while all was well
    std::int64_t blocks_ = 0;
    double silent_for_ = 0, open_for_ = 0;
    bool was_reopened_ = false;
    std::unique_ptr<AudioStream> stream_;
};

} // namespace luthier

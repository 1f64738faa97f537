#pragma once

#include "host/live/devices/audio_stream.hpp"
#include "host/live/devices/pulse_server.hpp"
#include "host/live/play/audio_rig.hpp"

namespace luthier {

/// Plays through RtAudio, and reopens the stream when it needs other devices.
class StreamRig final : public AudioRig {
public:
    StreamRig(const RigContext& context, const AudioChoice& choice);

    [[nodiscard]] int rate() const override { return rate_; }
    [[nodiscard]] int playable(int channels) const override {
        return std::min(channels, choice_.output.outputs);
    }
    [[nodiscard]] double latency() const override { return stream_seconds_ + device_seconds_; }

private:
    void begin() override;
    std::optional<std::string> follow() override;
    [[nodiscard]] const Heartbeat* heartbeat() const override;
    void probe() override;

    void open();
    void open_stream(int inputs);
    /// Returns why that failed, if it did.
    std::optional<std::string> reopen();
    /// Whether PulseAudio now has other devices than the stream should be on.
    bool has_other_devices();
    void measure_latency();
    void report();

    AudioChoice choice_;
    int rate_;
    int opened_for_ = 0; ///< the inputs that the patch read then
    double stream_seconds_ = 0, device_seconds_ = 0;
    std::unique_ptr<PulseServer> pulse_; ///< null outside PulseAudio
    std::unique_ptr<AudioStream> stream_;
};

} // namespace luthier

// PulseAudio and ALSA, through RtAudio 5 or 6.
#pragma once

#include "host/live/devices/audio_block.hpp"
#include "host/live/devices/audio_devices.hpp"
#include "host/live/devices/lost_device_check.hpp"

#include <memory>

class RtAudio;

namespace luthier {

bool has_rtaudio_api(const std::string& api);
/// Empty if the system is not running. Under PulseAudio, ask PulseServer instead.
AudioDevices list_rtaudio_devices(const std::string& api);

struct StreamShape {
    std::string name; ///< of the client
    int inputs = 0, outputs = 2, buffer = 256, rate = 48000;
};

class AudioStream {
public:
    /// Starts calling back, on the audio thread. Outputs beyond the device's are mixed down. Throws
    /// Error.
    AudioStream(const AudioChoice& choice, StreamShape shape, BlockCallback callback);
    ~AudioStream();
    AudioStream(const AudioStream&) = delete;
    AudioStream& operator=(const AudioStream&) = delete;

    /// With the buffer size that the system chose.
    [[nodiscard]] const StreamShape& shape() const { return shape_; }
    /// In all of the system's buffers, when they are full.
    [[nodiscard]] int buffered_frames() const { return buffers_ * shape_.buffer; }
    /// RtAudio can call a stream running that has stopped for good.
    [[nodiscard]] const Heartbeat& heartbeat() const { return heartbeat_; }
    void mute_input(bool muted) { input_muted_ = muted; }
    /// The device has gone, and the callback is no longer called.
    [[nodiscard]] bool lost() const { return lost_; }

private:
    static int serve(void* output, void* input, unsigned frames, double time, unsigned status,
                     void* self);
    void serve_block(const float* input, float* output, bool dropout);

    StreamShape shape_;
    BlockCallback callback_;
    int device_outputs_, buffers_ = 0;
    std::vector<float> input_, output_;
    LostDeviceCheck lost_check_;
    std::atomic<bool> lost_{false}, input_muted_{false};
    Heartbeat heartbeat_;
    std::unique_ptr<RtAudio> audio_;
};

} // namespace luthier

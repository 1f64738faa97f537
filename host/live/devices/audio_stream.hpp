// RtAudio 5 or 6 behind one face.
#pragma once

#include "host/live/devices/audio_devices.hpp"
#include "host/live/devices/lost_device_check.hpp"

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>

class RtAudio;

namespace luthier {

bool has_audio_api(const std::string& api);
/// Empty if the system is not running.
std::vector<AudioDevice> list_audio_devices(const std::string& api);

/// One period of sound. Each channel's frames follow those of the channel before.
struct AudioBlock {
    const float* input = nullptr;
    float* output = nullptr;
    int inputs = 0, outputs = 0, frames = 0;
    bool dropout = false; ///< since the last block
};

struct StreamShape {
    std::string name; ///< of the client
    int inputs = 0, outputs = 2, buffer = 256;
};

class AudioStream {
public:
    using Callback = std::function<void(const AudioBlock&)>;

    /// Starts calling back, on the audio thread. Under JACK, connects no port. Throws Error.
    AudioStream(const AudioChoice& choice, StreamShape shape, Callback callback);
    ~AudioStream();
    AudioStream(const AudioStream&) = delete;
    AudioStream& operator=(const AudioStream&) = delete;

    /// With the buffer size that the system chose.
    [[nodiscard]] const StreamShape& shape() const { return shape_; }
    /// The blocks begun so far. RtAudio can call a stream running that has stopped for good.
    [[nodiscard]] std::int64_t blocks() const { return blocks_; }
    /// The device has gone, and the callback is no longer called.
    [[nodiscard]] bool lost() const { return lost_; }

private:
    static int serve(void* output, void* input, unsigned frames, double time, unsigned status,
                     void* self);
    void serve_block(const float* input, float* output, bool dropout);

    StreamShape shape_;
    Callback callback_;
    double rate_;
    std::vector<float> input_, output_;
    std::optional<LostDeviceCheck> lost_check_;
    std::atomic<bool> lost_{false};
    std::atomic<std::int64_t> blocks_{0};
    std::unique_ptr<RtAudio> audio_;
};

} // namespace luthier

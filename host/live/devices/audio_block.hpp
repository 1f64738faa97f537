// What every kind of stream passes to the audio thread, and keeps for the main one.
#pragma once

#include <unistd.h>

#include <atomic>
#include <cstdint>
#include <functional>
#include <thread>

namespace luthier {

/// Some programs and drivers turn +1 into an integer that wraps around to -1.
constexpr float highest_sample = 32767.0F / 32768;

/// One period of sound. Each channel's frames follow those of the channel before.
struct AudioBlock {
    const float* input = nullptr;
    float* output = nullptr;
    int inputs = 0, outputs = 0, frames = 0;
    bool dropout = false;         ///< since the last block
    std::uint32_t jack_frame = 0; ///< the server's frame count at its start
    double jack_step = 1;         ///< frames of the block for each of the server's

    /// [audio] Leaves `channels` outputs, each the mean of itself and of those that it stands for.
    void mix_down(int channels) const noexcept {
        for (int extra = channels; extra < outputs; ++extra) {
            float* mean = output + std::ptrdiff_t{extra % channels} * frames;
            const int mixed = extra / channels + 1;
            for (int n = 0; n < frames; ++n)
                mean[n] += (output[extra * frames + n] - mean[n]) / static_cast<float>(mixed);
        }
    }
};

using BlockCallback = std::function<void(const AudioBlock&)>;

/// Signs of life from an audio thread.
struct Heartbeat {
    std::atomic<std::int64_t> blocks{0};
    std::atomic<pid_t> thread{0};

    /// [audio] Call for each block.
    void beat() noexcept {
        if (thread == 0)
            thread = gettid();
        ++blocks;
    }
};

/// Waits for so many more blocks, but gives up after half a second.
inline void await_blocks(const Heartbeat& heartbeat, int count) {
    const std::int64_t enough = heartbeat.blocks + count;
    for (int waited = 0; waited < 500 && heartbeat.blocks < enough; ++waited)
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
}

} // namespace luthier

// Convolution with an impulse response h, without latency:
//
//     out[n] = sum over k of h[k] in[n - k]
//
// The first 64 taps are summed as written. The next go through FFTs of short blocks, and the rest
// through those of long ones: see convolver/stage.hpp. All that work is tied to ticks of 64 frames,
// counted from the reset, so the host's blocks change no bit and each tick costs about the same.
#include "common/stereo_file.hpp"
#include "convolver/stage.hpp"

#include <algorithm>

namespace {
using namespace luthier::sdk;
using namespace convolver;

/// Short blocks cost in proportion to the long block, and long ones to the taps over it. This
/// balances the two, up to a size whose FFT is still a small part of a tick.
int long_block_for(int taps) {
    int block = 8 * tick;
    while (block < 4096 && block * block < 16 * taps)
        block *= 2;
    return block;
}

struct Convolver {
    static constexpr const char* type = "convolver";
    static constexpr Fusing fusing = Fusing::Never;
    static constexpr const char* doc =
        "Convolves with an impulse response, such as a room's or a body's, without latency. The "
        "response keeps its level, and at another rate than the patch's it keeps its gain at each "
        "frequency. For stereo in and out, use two: read left from one and right from the other.";

    enum { In, File, Channel };
    static constexpr Port inputs[] = {
        signal("in", "Signal to convolve").required(),
        file("file", "A sound file with the response").required(),
        stereo_port::channel,
    };
    static constexpr Port outputs[] = {stereo_port::out, stereo_port::left, stereo_port::right};

    struct Settings {
        float head[2][tick]{};
        std::vector<Stage> stages;
        int channels, taps;
        int ring; ///< the input's last two long blocks, at the start of the memory
        std::size_t history;
        bool cancels;

        explicit Settings(Setup& setup) {
            StereoFile sound(setup, File, Channel);
            if (sound.frames() * setup.rate / sound.rate > 1 << 23)
                setup.refuse(File, "a response may have 8388608 samples at the patch's rate, which "
                                   "is 174 s at 48 kHz; cut it shorter");
            const Channels response =
                sound.rate == setup.rate
                    ? std::move(sound.channels)
                    : resample_response(sound.channels, setup.rate / sound.rate);
            channels = static_cast<int>(response.size());
            taps = static_cast<int>(response[0].size());
            cancels = sound.cancels;
            for (int c = 0; c < channels; ++c)
                std::copy_n(response[c].begin(), min(taps, tick), head[c]);

            const int block = long_block_for(taps);
            ring = 2 * block;
            Places free{.work = static_cast<std::size_t>(ring)};
            if (taps > tick)
                stages.emplace_back(response, tick, min(taps, 2 * block), setup.max_frames, free);
            if (taps > 2 * block)
                stages.emplace_back(response, block, taps, setup.max_frames, free);
            for (const Stage& stage : stages)
                setup.count_shared(stage.bytes());
            history = free.work;
            setup.reserve_history(free.history, free.work);
            setup.set_layout(free.work);
        }
    };

    std::int64_t now;
    std::int64_t rings_until;               ///< when the last input will have left the response
    float recent[2 * tick + lanes<Vector>]; ///< the input of the last tick and of this one

    void reset(const Reset& /*lane*/) { *this = {}; }

    void update(const Update& controls, const Settings& settings) const {
        if (settings.cancels)
            StereoFile::warn_of_cancelling(controls);
    }

    [[nodiscard]] int tail(const Lane& /*lane*/, const Settings& settings) const {
        return now < rings_until ? settings.taps : 0;
    }

    void process(const Block<float>& block, const Settings& settings) {
        for (int done = 0, count = 0; done < block.frames; done += count, now += count) {
            if (now % tick == 0)
                start_tick(block.memory, settings);
            count = min(block.frames - done, tick - static_cast<int>(now % tick));
            play(block.part(done, count), settings);
        }
    }

    void start_tick(float* memory, const Settings& settings) {
        const auto past = [&](std::int64_t frame) {
            return memory + (frame & (settings.ring - 1));
        };
        std::copy_n(recent + tick, tick, past(now - tick));
        std::copy_n(recent + tick, tick, recent);
        for (const Stage& stage : settings.stages)
            stage.advance(now, past, memory, memory + settings.history);
    }

    /// Frames within one tick.
    void play(const Block<float>& block, const Settings& settings) {
        using namespace stereo_port;
        constexpr float negligible = 1e-7F;
        const auto in = block.input(In);
        float* fresh = recent + tick + now % tick;
        for (int n = 0; n < block.frames; ++n) {
            fresh[n] = in[n];
            rings_until = magnitude(in[n]) > negligible ? now + n + settings.taps : rings_until;
        }
        float sums[2][tick];
        for (int c = 0; c < settings.channels; ++c) {
            for (int n = 0; n < block.frames; n += lanes<Vector>)
                store(&sums[c][n], convolve_head(settings.head[c], fresh + n));
            for (const Stage& stage : settings.stages)
                stage.add(now, block.memory, c, sums[c], block.frames);
        }
        for (int n = 0; n < block.frames; ++n) {
            const float first = sums[0][n], second = sums[settings.channels - 1][n];
            block.output(Out)[n] = 0.5F * (first + second);
            block.output(Left)[n] = first;
            block.output(Right)[n] = second;
        }
    }

    /// A vector of frames from `x` on. Those that have not come in yet are not used.
    static Vector convolve_head(const float* h, const float* x) {
        Vector sums[4]{};
        for (int k = 0; k < tick; k += 4)
            for (int i = 0; i < 4; ++i)
                sums[i] = mul_add(splat<Vector>(h[k + i]), load<Vector>(x - k - i), sums[i]);
        return (sums[0] + sums[1]) + (sums[2] + sums[3]);
    }
};

} // namespace

LUTHIER_ONE_LANE_NODE(Convolver)

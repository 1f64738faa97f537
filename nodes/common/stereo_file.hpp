// The sound file of a node that plays it in mono or in stereo, and the ports that go with that.
#pragma once

#include "sinc.hpp"

#include <cstdio>

namespace luthier::sdk {
inline namespace LUTHIER_ISA {

/// A node's outputs are `out`, `left` and `right`, in this order.
namespace stereo_port {
constexpr Port channel =
    setting("channel",
            "Takes this channel of the file alone, from 1; 0 takes a mono or stereo file whole")
        .range(0, 1024)
        .whole();
constexpr Port out = signal("out", "The mean of left and right");
constexpr Port left = signal("left", "From the file's first channel");
constexpr Port right = signal("right", "From its second; the same as left if it has only one");
enum { Out, Left, Right };
} // namespace stereo_port

/// Holds two channels only if the patch can tell them apart. Otherwise it holds the one channel, or
/// the mean, that the patch listens to.
struct StereoFile {
    std::vector<std::vector<float>> channels;
    double rate = 0;
    bool cancels = false; ///< `out` is read, and is 20 dB below the channels that it is the mean of

    StereoFile(Setup& setup, int file_input, int channel_input) {
        const auto wanted = static_cast<int>(setup[channel_input].value);
        int count = 0;
        setup.read_channels(file_input,
                            [&](const float* samples, std::size_t frames, double hertz) {
                                rate = hertz;
                                if (++count == wanted || (wanted == 0 && count <= 2))
                                    channels.emplace_back(samples, samples + frames);
                            });
        if (wanted > count || (wanted == 0 && count > 2)) {
            char cause[100];
            std::snprintf(cause, sizeof cause,
                          "the file has %d channel%s; choose one with 'channel: 1'%s", count,
                          count > 1 ? "s" : "", count > 1 ? " or higher" : "");
            setup.refuse(wanted == 0 ? file_input : channel_input, cause);
        }
        if (channels[0].size() > 1U << 30U)
            setup.refuse(file_input, "the file is too long");
        if (channels.size() == 2)
            keep_what_is_heard(setup);
    }

    [[nodiscard]] int frames() const { return static_cast<int>(channels[0].size()); }

    static void warn_of_cancelling(const Update& controls) {
        controls.warn("the file's channels cancel each other in their mean; read the outputs left "
                      "and right, or choose one with 'channel: 1'");
    }

private:
    void keep_what_is_heard(const Setup& setup) {
        using namespace stereo_port;
        std::vector<float> mean(channels[0].size());
        double apart = 0, together = 0;
        for (std::size_t n = 0; n < mean.size(); ++n) {
            mean[n] = 0.5F * (channels[0][n] + channels[1][n]);
            apart += 0.5 * (channels[0][n] * channels[0][n] + channels[1][n] * channels[1][n]);
            together += mean[n] * mean[n];
        }
        cancels = setup.is_used(Out) && together < 0.01 * apart;
        if (!setup.is_used(Left) && !setup.is_used(Right))
            channels = {std::move(mean)};
        else if (!setup.is_used(Out) && setup.is_used(Left) != setup.is_used(Right))
            channels.erase(channels.begin() + (setup.is_used(Left) ? 1 : 0));
    }
};

} // namespace LUTHIER_ISA
} // namespace luthier::sdk

#pragma once

#include "host/base/sinc/sinc_filter.hpp"
#include "host/live/devices/audio_block.hpp"

namespace luthier {

/// Lets a performance keep its sample rate when the server takes another.
class RateConverter {
public:
    /// Of one block, at either rate.
    static constexpr int max_frames = 8192;
    /// The most by which the two rates may differ.
    static constexpr int max_ratio = 48;

    RateConverter(int inputs, int outputs);

    /// [audio] Serves the server's block through `render`, which makes `block.jack_step` frames for
    /// each of the server's.
    void serve(const AudioBlock& block, const BlockCallback& render) noexcept;
    /// The most frames that the server's block may have.
    static int longest_block(double step) noexcept;

private:
    /// The samples of each channel that the filter may still need.
    static constexpr int memory = (2 * SincFilter::reach + 2) * max_ratio;

    /// Takes `given` frames into `history`, and makes `wanted` frames, `step` apart from `first`
    /// on.
    void convert(std::vector<float>& history, const float* from, int given, float* to, int wanted,
                 double first, double step) const noexcept;

    SincFilter filter_;
    std::vector<float> input_history_, output_history_, input_, output_;
    double lead_ = 0; ///< how far the performance is ahead of the server, in its own frames; 0 to 1
};

} // namespace luthier

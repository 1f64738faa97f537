#include "host/live/devices/rate_converter.hpp"

#include <algorithm>

namespace luthier {

RateConverter::RateConverter(int inputs, int outputs)
    : input_history_(std::size_t{memory + max_frames} * inputs),
      output_history_(std::size_t{memory + max_frames} * outputs),
      input_(std::size_t{max_frames} * inputs), output_(std::size_t{max_frames} * outputs) {}

int RateConverter::longest_block(double step) noexcept {
    return static_cast<int>(max_frames / std::max(step, 1.0));
}

void RateConverter::serve(const AudioBlock& block, const BlockCallback& render) noexcept {
    const double step = block.jack_step;
    AudioBlock own = block;
    own.input = input_.data();
    own.output = output_.data();
    own.frames = static_cast<int>(std::ceil(block.frames * step - lead_));
    convert(input_history_, block.input, block.frames, input_.data(), own.frames, lead_ / step,
            1 / step);
    if (own.frames > 0)
        render(own);
    convert(output_history_, output_.data(), own.frames, block.output, block.frames, -lead_, step);
    lead_ += own.frames - block.frames * step;
}

void RateConverter::convert(std::vector<float>& history, const float* from, int given, float* to,
                            int wanted, double first, double step) const noexcept {
    const double scale = std::min(1 / step, 1.0);
    const double start = memory + first - SincFilter::reach / scale - 1;
    for (std::size_t row = 0; row < history.size(); row += memory + max_frames) {
        float* samples = &history[row];
        std::copy_n(from, given, samples + memory);
        for (int n = 0; n < wanted; ++n)
            *to++ = filter_.at([&](std::int64_t k) { return samples[k]; }, start + n * step, scale);
        std::shift_left(samples, samples + memory + given, given);
        from += given;
    }
}

} // namespace luthier

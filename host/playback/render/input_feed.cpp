#include "host/playback/render/input_feed.hpp"

#include "graph/text/error.hpp"

#include <soxr.h>

#include <cmath>

namespace luthier {
namespace {

constexpr std::size_t feed_frames = 4096;

void check_resampler(soxr_error_t error) {
    if (error != nullptr)
        throw Error(std::string("cannot resample the input: ") + error);
}

} // namespace

InputFeed::InputFeed(SoundReader reader, int rate, int channels)
    : reader_(std::move(reader)), frames_(reader_.frames()), channels_(channels),
      pointers_(channels) {
    if (reader_.rate() == rate)
        return;
    frames_ = std::llround(static_cast<double>(frames_) * rate / reader_.rate());
    soxr_error_t error = nullptr;
    resampler_.reset(
        soxr_create(reader_.rate(), rate, reader_.channels(), &error, nullptr, nullptr, nullptr),
        soxr_delete);
    check_resampler(error);
}

void InputFeed::refill() {
    const std::size_t width = reader_.channels();
    ready_.resize(feed_frames * width);
    ready_used_ = 0;
    std::size_t made = resampler_ ? 0 : reader_.read(ready_);
    for (bool ended = !resampler_; made == 0 && !ended;) {
        if (raw_used_ * width == raw_.size()) {
            raw_.resize(feed_frames * width);
            raw_.resize(reader_.read(raw_) * width);
            raw_used_ = 0;
        }
        ended = raw_.empty();
        std::size_t taken = 0;
        check_resampler(soxr_process(resampler_.get(), ended ? nullptr : &raw_[raw_used_ * width],
                                     raw_.size() / width - raw_used_, &taken, ready_.data(),
                                     feed_frames, &made));
        raw_used_ += taken;
    }
    if (made > 0)
        ready_.resize(made * width);
    else
        ready_.assign(feed_frames * width, 0.0F);
}

const float* const* InputFeed::read(int frames) {
    const std::size_t width = reader_.channels();
    for (std::size_t c = 0; c < channels_.size(); ++c) {
        channels_[c].resize(frames);
        pointers_[c] = channels_[c].data();
    }
    for (int n = 0; n < frames; ++n, ++ready_used_) {
        if (ready_used_ * width == ready_.size())
            refill();
        for (std::size_t c = 0; c < channels_.size(); ++c)
            channels_[c][n] = ready_[ready_used_ * width + c % width];
    }
    return pointers_.data();
}

} // namespace luthier

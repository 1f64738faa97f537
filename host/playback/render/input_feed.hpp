// A sound file as a patch's audio input, read as it is needed.
#pragma once

#include "host/formats/sound/sound_file.hpp"

struct soxr;

namespace luthier {

class InputFeed {
public:
    /// Resamples if the file has another rate. A file with fewer channels repeats them.
    InputFeed(SoundReader reader, int rate, int channels);

    /// The next frames of each channel, then silence.
    const float* const* read(int frames);
    /// Its length at the render's rate.
    [[nodiscard]] std::int64_t frames() const { return frames_; }

private:
    void refill();

    SoundReader reader_;
    std::shared_ptr<soxr> resampler_;
    std::int64_t frames_;
    std::vector<float> raw_, ready_;            ///< interleaved, before and after resampling
    std::size_t raw_used_ = 0, ready_used_ = 0; ///< frames
    std::vector<std::vector<float>> channels_;
    std::vector<const float*> pointers_;
};

} // namespace luthier

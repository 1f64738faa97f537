// Runs an ensemble from start to end, into a sound file.
#pragma once

#include "host/base/cli/progress.hpp"
#include "host/playback/options/score.hpp"
#include "host/playback/render/input_feed.hpp"

namespace luthier {

/// A render that does not fall quiet is faded out this long after its input ends.
constexpr int longest_tail_seconds = 60;

struct Renderer {
    Ensemble& ensemble;
    Score& score;
    InputFeed* input; ///< may be null
    SoundWriter& writer;
    Progress& progress;
    int rate, block;

    struct Result {
        std::int64_t frames = 0;
        float peak = 0;
        bool tail_cut = false;
    };

    /// Exactly `frames` if given. Otherwise to the end of the input, and then on for the patch's
    /// `tail`, or until it is quiet.
    Result run(std::optional<std::int64_t> frames);
};

} // namespace luthier

// A whole render: from patches and a score to a sound file and a summary.
#pragma once

#include "host/playback/options/playback_options.hpp"

namespace luthier {

/// One thread per core.
int default_render_threads();

struct RenderOptions {
    PlaybackOptions playback;
    std::filesystem::path output;
    std::optional<std::filesystem::path> input;
    std::optional<double> seconds; ///< by default, until the sound has died away
    std::optional<int> rate;       ///< by default the input's, or else 48 kHz
    int block = 1024;
    int threads = default_render_threads();
    std::string format; ///< as SoundWriter takes it
    bool sleep = true, profile = false, json = false;
};

/// Prints its warnings and its summary. Throws Error, also if the patch faults.
void render(const RenderOptions& options);

} // namespace luthier

// The small movements of a held note's pitch and level.
#pragma once

#include "host/measure/signal/level.hpp"

#include <vector>

namespace luthier::fm {

struct Track {
    double start = 0, step = 0; ///< seconds: the time of the first point, and between points
    std::vector<double> cents;  ///< from the note's pitch
    std::vector<double> levels; ///< dB
    /// The sound, resampled so that its pitch stands still. Vibrato then no longer
    /// smears its harmonics.
    std::vector<float> steadied;
};

/// The samples are at the distance's rate. A few periods give an empty track.
Track track_of(Samples samples, double pitch);

} // namespace luthier::fm

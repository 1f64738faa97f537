// What a fit needs of the recordings, measured once.
#pragma once

#include "host/measure/fm/instrument.hpp"

namespace luthier::fm {

/// The distance's bands, then one for all that lies above them; padded to whole vectors.
constexpr int band_rows = 40;
constexpr int overflow_band = distance::band_count;
using BandColumn = Eigen::Array<float, band_rows, 1>;
/// A column for each cell.
using BandTable = Eigen::Array<float, band_rows, course_size>;

struct Target {
    int key = 69;
    double pitch = 440, velocity = 127;
    /// What each band gets from harmonic k at amplitude 1, from k = 0.
    std::vector<BandColumn> harmonics;
    /// Powers of the sound and of its noise alone. The loudest cell adds up to 1.
    BandTable sound, noise;
    /// How much each of those entries counts.
    BandTable sound_weights, noise_weights;
    float floor = 0; ///< the distance's, as a power
};

struct Evidence {
    Manner manner;
    std::vector<Target> targets;
};

std::vector<BandColumn> harmonic_weights(double pitch, double vibrato_cents);

Evidence evidence_of(const std::vector<match::RecordedNote>& notes,
                     const std::function<void(double)>& progress);

} // namespace luthier::fm

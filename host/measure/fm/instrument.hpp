// The numbers of an FM instrument. With t the time and θ = 2π f t, it plays
//
//     Σ_j weight_j(t) sin(ratio_j θ + quarters_j π/2 + index_j sin(modulator_j θ)) + breath(t)
//     noise
//
// The weights, the indices and the breath are read from tables over key and velocity.
#pragma once

#include "host/measure/distance/distance.hpp"
#include "host/measure/fm/fm.hpp"
#include "host/measure/fm/vibrato.hpp"

#include <Eigen/Core>

namespace luthier::fm {

struct Carrier {
    int ratio = 1;
    int modulator = 1; ///< its ratio: 1, or 2 for every other harmonic
    /// Its phase. Carriers a quarter turn apart add in power, and so can never cancel.
    int quarters = 0;
    double first_index = 0; ///< where a fit begins

    bool operator==(const Carrier&) const = default;
};
using Carriers = std::vector<Carrier>;

/// An index of this times (n - spare_sidebands) keeps sideband n and those beyond it under -45 dB.
constexpr double index_per_sideband = 0.6, spare_sidebands = 2;
constexpr double highest_freq = 21000; ///< Hz; no sideband lies above it
/// Carriers fade out over this share of the range below highest_freq.
constexpr double fading_share = 0.25;

/// Seconds. The envelopes rise from 0, and then have a point near the middle of each cell.
constexpr std::array<double, distance::most_cells> point_times{
    0.005, 0.03, 0.065, 0.135, 0.25, 0.44, 0.72, 1.1, 1.65, 2.4, 3.4};
/// An envelope that is not held reaches 0 at this multiple of its last point's time.
constexpr double fade_factor = 2.5;

/// Hz. The breath is white noise through a high shelf at each of these in turn.
constexpr std::array<double, 3> shelf_freqs{450, 1800, 6000};

/// Entries for the points of an envelope, or the cells of a table; padded to whole vectors.
constexpr int course_size = 12;
using Course = Eigen::Array<float, course_size, 1>;

/// All that depends on key and velocity. Column j is the course of carrier j's weight in dB, and
/// three more follow.
using Timbre = Eigen::Array<float, course_size, match::most_fm_carriers + 3>;
constexpr int breath_column = match::most_fm_carriers; ///< the breath's course in dB
constexpr int colour_column = breath_column + 1;       ///< dB, for each of the shelves
constexpr int index_column = breath_column + 2;        ///< for each carrier

/// A timbre at each of some keys and velocities, with straight lines between them.
struct Grid {
    std::vector<int> keys;
    int layers = 1;              ///< layer l, from 0, has the velocity 127 (l + 1) / layers
    std::vector<Timbre> timbres; ///< at key * layers + layer

    struct Share {
        std::size_t timbre;
        float amount;
    };
    [[nodiscard]] std::vector<Share> shares_at(int key, double velocity) const;
};

/// What all the notes have in common.
struct Manner {
    bool decays = false, breathes = false;
    int points = 1;     ///< of point_times in use
    int held_point = 0; ///< the last before the recorded notes are released
    Vibrato vibrato;
    double release = 0;   ///< seconds
    double dynamics = 0;  ///< dB that twice the velocity adds
    double key_slope = 0; ///< dB per key
};

struct Instrument {
    Manner manner;
    Carriers carriers;
    Grid grid;
};

} // namespace luthier::fm

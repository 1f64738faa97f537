// One partial, measured as amplitude * exp(-decay * t) * cos(2 pi freq t + phase).
#pragma once

#include "host/measure/signal/level.hpp"

#include <vector>

namespace luthier {

struct Partial {
    double freq = 0;      ///< Hz
    double amplitude = 0; ///< at the first sample
    double phase = 0;     ///< radians, at the first sample
    double decay = 0;     ///< 1/s; negative if it grows
    double clearance = 0; ///< dB above the spectrum halfway to a neighbour; small for mere noise

    [[nodiscard]] double db_per_second() const;
    /// Seconds to fall by 60 dB; infinite if it does not fall.
    [[nodiscard]] double t60() const;
    [[nodiscard]] double amplitude_after(double seconds) const;
};

/// Fits the strongest partial within 0.4 * `spacing` of `near`. `spacing` is the distance in Hz to
/// its neighbours: for an upper harmonic, pass the fundamental. 0 stands for `near`.
///
/// All the samples are fitted, the loudest counting most, so leave out the attack. Eight periods
/// of `spacing` give full precision. Silence gives all zeros.
Partial measure_partial(Samples samples, double rate, double near, double spacing = 0);

struct PartialPoint {
    double time; ///< seconds
    double freq;
    double amplitude;
};

/// A partial's course over time, for glides, beats and decays in two stages. It must stay within
/// a tenth of `spacing` of `freq`. Each point covers eight periods of `spacing`.
std::vector<PartialPoint> track_partial(Samples samples, double rate, double freq,
                                        double spacing = 0);

} // namespace luthier

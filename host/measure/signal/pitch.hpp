// Pitch. YIN finds the period; the first partial, where there is one, then makes it precise.
#pragma once

#include "host/measure/signal/level.hpp"

#include <functional>
#include <optional>
#include <vector>

namespace luthier {

/// Hz
struct PitchRange {
    double lowest = 25;
    double highest = 8000;
};

/// The pitch of one note in Hz, its loud part counting most. Nothing for noise or silence.
std::optional<double> measure_pitch(Samples samples, double rate, PitchRange range = {});

struct PitchPoint {
    double time = 0;    ///< seconds, at the middle of what was measured
    double freq = 0;    ///< 0 where there is no pitch
    double clarity = 0; ///< 1 for a periodic signal, near 0 for noise
    double level = 0;   ///< RMS
};

/// A point every `hop` seconds. Each covers 50 ms or eight periods, whichever is longer. `progress`
/// is told the share done.
std::vector<PitchPoint> track_pitch(Samples samples, double rate, double hop = 0.01,
                                    PitchRange range = {},
                                    const std::function<void(double)>& progress = {});

} // namespace luthier

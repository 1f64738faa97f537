// How long a recorded note is held, and how it ends.
#pragma once

#include "host/measure/signal/level.hpp"

#include <optional>

namespace luthier::fm {

struct Life {
    bool decays = false;           ///< it dies away from the start, like a string
    double held = 0;               ///< seconds from the onset until its level falls for good
    std::optional<double> release; ///< seconds that it then takes to fade, if that was recorded
    double level = 0;              ///< dB RMS while it is held
};

/// The samples begin at the onset, and are at the distance's rate.
Life life_of(Samples samples, double pitch);

} // namespace luthier::fm

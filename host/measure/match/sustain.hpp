// Where a held key keeps the note, and how fast it dies after that.
#pragma once

#include "host/measure/match/contour.hpp"

namespace luthier::match {

struct Sustain {
    int first = 0, last = 0; ///< the frames of a loop; equal if one frame is held
    double release = 0;      ///< seconds
    bool decays = false;     ///< the recording dies away, like a string
};

/// Looks for a long, even loop between two frames that sound alike, or else holds a single one.
Sustain find_sustain(const Contour& contour);

} // namespace luthier::match

// Turns a fit into a patch of stock nodes.
#pragma once

#include "host/measure/match/breakpoints.hpp"
#include "host/measure/match/note.hpp"
#include "host/measure/match/treble.hpp"

namespace luthier::match {

/// All that a patch says.
struct Voicing {
    std::string source; ///< the recording's file name
    double f0 = 0;
    Carriers carriers;
    double delay = 0; ///< seconds of silence before the recorded note
    Sustain sustain;
    Breakpoints points;
    Treble treble;
};

Voicing voicing_of(const Note& note, const Fit& fit);
std::string patch_text(const Voicing& voicing);

} // namespace luthier::match

// The regular part of a note's movement, as apart from drift and jitter.
#pragma once

#include "host/measure/fm/track.hpp"

namespace luthier::fm {

struct Vibrato {
    double rate = 0;    ///< Hz; 0 if there is none
    double depth = 0;   ///< cents either way
    double tremolo = 0; ///< dB either way
    double delay = 0;   ///< seconds until it has half its depth
};

Vibrato vibrato_of(const Track& track);

/// The medians, if at least half of the notes have any.
Vibrato common_vibrato(const std::vector<Vibrato>& notes);

} // namespace luthier::fm

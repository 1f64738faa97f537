// A computed stand-in for listeners' ratings: the distance between two auditory spectrograms.
#pragma once

#include "host/measure/morph/scaling.hpp"
#include "host/measure/signal/level.hpp"

namespace luthier::morph {

constexpr const char* timbre_measure =
    "RMS difference of ERB-band powers raised to 0.3, in frames of 80 ms";

/// Frame by frame, each band's share of the sound's mean power, raised to 0.3 as loudness is.
using Timbre = std::vector<float>;

/// The samples must not all be zero. Their level does not matter.
Timbre timbre_of(Samples samples, double rate);

/// Sounds that differ only by rounding are closer than this.
constexpr double same_timbre = 1e-4;

/// Of two sounds of the same length and rate.
double distance(const Timbre& a, const Timbre& b);
Distances distances_between(const std::vector<Timbre>& timbres);

} // namespace luthier::morph

// Levels, intervals and excerpts.
#pragma once

#include <span>

namespace luthier {

using Samples = std::span<const float>;

/// `length` seconds from `start`, or as much of that as there is.
Samples excerpt(Samples samples, double rate, double start, double length = 1e9);

/// Both are 0 for no samples.
double rms(Samples samples);
double peak(Samples samples);

/// Of an amplitude ratio; never below -400.
double decibels(double gain);
/// How far `freq` lies above `reference`.
double cents(double freq, double reference);
/// Equal temperament, with key 69 at 440 Hz.
double freq_of_key(double key);
double key_of_freq(double freq);

} // namespace luthier

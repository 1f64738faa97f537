// A note as the amplitude of each harmonic's band in each frame.
#pragma once

#include "host/formats/sound/sound_file.hpp"
#include "host/measure/match/matrix.hpp"

namespace luthier::match {

constexpr int most_harmonics = 40;
/// Frame r is centred on r times this.
constexpr double frame_seconds = 0.01;

/// The length of the Hann window: 2048 samples at 44.1 kHz, and longer below 90 Hz.
double window_seconds(double f0);

/// A row for each harmonic below half the rate, from the first, and a column for each frame. Each
/// entry is the amplitude of a sine with all the energy within f0 / 2 of that harmonic.
Matrix measure_bands(const Sound& sound, double f0);

/// The power-weighted mean of frequency / k over the bands of the first five harmonics, or over
/// all of them if those are nearly empty.
double refine_f0(const Sound& sound, double f0);

/// |bands - wanted|^2 / |wanted|^2
double band_error(const Matrix& bands, const Matrix& wanted);

} // namespace luthier::match

// Amplitude spectra, scaled so that a sine of amplitude 1 has a peak of 1.
#pragma once

#include "host/measure/signal/level.hpp"

#include <vector>

namespace luthier {

struct Spectrum {
    double bin_width = 0; ///< Hz
    std::vector<float> amplitudes;
};

/// The RMS average over frames as long as `window`, padded to at least twice that. Frames overlap
/// by half, or are spread evenly if that would make more than `max_frames`.
Spectrum mean_spectrum(Samples samples, double rate, Samples window, std::size_t max_frames = 256);

/// `count` spectra under a Blackman-Harris window of `size` (even) samples. Spectrum i is centred
/// (i + 0.5) / count of the way through the samples.
std::vector<Spectrum> spectrogram(Samples samples, double rate, std::size_t size,
                                  std::size_t count);

/// The amplitude at exactly `freq`, under one window over all the samples. Anything more than
/// 5.2 / duration Hz away is rejected by 120 dB.
double amplitude_at(Samples samples, double rate, double freq);

} // namespace luthier

// The steps that all kinds of bank share. Samples are at bank_rate.
#pragma once

#include "host/cloth/banks/bank.hpp"

namespace luthier {

class RealFft;

/// A causal fourth-order Butterworth high-pass at 200 Hz. Rumble would swamp every later measure.
std::vector<float> without_rumble(Samples samples);

/// The centroid of the power spectrum in Hz, from one transform of all the samples; 0 for silence.
double brightness(Samples samples);
double brightness(RealFft& fft, Samples samples, Samples window);

/// Scales to bank_rms.
void equalise_level(std::vector<float>& samples);

/// Appends the time reversal. The end samples are doubled, which keeps the length a whole number
/// of hops and leaves a smaller kink than dropping them.
void mirror(std::vector<float>& samples);

void sort_by_brightness(BankClips& bank);

} // namespace luthier

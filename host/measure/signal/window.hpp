// Windows. Each is symmetric about (size - 1) / 2 and has no zero at its ends.
#pragma once

#include <vector>

namespace luthier {

/// Copies that overlap by half add up to 1.
std::vector<float> hann_window(std::size_t size);
/// Side lobes below -92 dB, beyond 4 bins.
std::vector<float> blackman_harris_window(std::size_t size);
/// The main lobe reaches sqrt(1 + (beta / pi)^2) bins; with beta 16, side lobes are below -120 dB.
std::vector<float> kaiser_window(std::size_t size, double beta);

} // namespace luthier

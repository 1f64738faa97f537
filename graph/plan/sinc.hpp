// The low-pass of band-limited clocks. `stretch` is how many of the samples that it reads make one
// sample of the slower side.
#pragma once

#include <cstdint>

namespace luthier {

/// Makes the filter's table, so that the audio thread finds it made.
void prepare_sinc();

/// A multiple of max_lanes, padded on the side of the past.
int taps_for(double stretch);
/// The last sample within the filter's reach of `position`.
std::int64_t last_tap(double position, double stretch);
/// For the samples that end at last_tap().
void fill_weights(float* weights, double position, double stretch);

} // namespace luthier

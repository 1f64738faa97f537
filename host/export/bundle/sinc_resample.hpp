#pragma once

#include <span>
#include <vector>

namespace luthier::bundle {

/// resample() of host/formats/sound, with the same filter, length and mirrored ends, but without
/// libsoxr. That library would bring the OpenMP run time into a DAW, and its licence does not suit
/// static linking.
std::vector<float> sinc_resample(std::span<const float> samples, double from_rate, double to_rate);

} // namespace luthier::bundle

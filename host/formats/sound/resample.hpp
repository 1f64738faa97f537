#pragma once

#include <span>
#include <vector>

namespace luthier {

/// The same sound at another rate, without delay; unchanged if the rates are equal. The sound is
/// taken to go on mirrored beyond its ends, so they do not ring and a mirrored loop stays smooth.
std::vector<float> resample(std::span<const float> samples, double from_rate, double to_rate);

} // namespace luthier

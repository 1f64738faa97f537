// The noise between a note's harmonics. The distance cannot tell noise from harmonics that lie
// close together, so it is measured apart.
#pragma once

#include "host/measure/distance/distance.hpp"

#include <optional>

namespace luthier::fm {

/// The noise's power in each band, as a share of the sound's power in all bands together. The pitch
/// must stand still. Nothing, if the sound is too short to tell.
std::optional<distance::Bands> breath_of(Samples samples, double pitch);

} // namespace luthier::fm

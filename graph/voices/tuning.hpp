#pragma once

#include <array>

namespace luthier {

/// The frequency of each MIDI key in Hz; 0 for a key that does not sound.
using Tuning = std::array<double, 128>;

} // namespace luthier

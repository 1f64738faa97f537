#pragma once

#include "host/live/play/performer.hpp"

namespace luthier {

/// Time, level, voices, load and dropouts, in a fixed width.
std::string status_line(const Meters& meters);
/// For when the playing is over.
std::string closing_line(const Meters& meters);

} // namespace luthier

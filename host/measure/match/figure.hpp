#pragma once

#include "host/formats/plot/figure.hpp"
#include "host/measure/match/match.hpp"

namespace luthier::match {

/// The recording beside the last match's sound, that match's envelopes, and, given several
/// matches, their errors.
plot::Figure figure_of(const Note& note, const std::vector<Match>& matches);

} // namespace luthier::match

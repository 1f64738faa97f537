#pragma once

#include "host/match/match.hpp"
#include "host/plot/figure.hpp"

namespace luthier::match {

/// The recording beside the last match's sound, that match's envelopes, and, given several
/// matches, their errors.
plot::Figure figure_of(const Note& note, const std::vector<Match>& matches);

} // namespace luthier::match

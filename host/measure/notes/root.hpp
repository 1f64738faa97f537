// Which peak is a note's first partial, where the series that explains most peaks would mislead.
#pragma once

#include "host/measure/notes/series.hpp"

namespace luthier::match {

/// As find_series(), but it is not misled by mains hum, or by faint peaks between the partials.
std::optional<Series> series_of_note(std::vector<Peak> peaks);

/// The pitch in Hz, if the peaks are those of a glockenspiel, a xylophone or a tubular bell. Their
/// overtones may be louder than the lowest mode, and may by chance look like a series or a chord.
std::optional<double> root_of_bar(const std::vector<Peak>& peaks);

} // namespace luthier::match

// Fits the tables of given carriers to the recordings.
#pragma once

#include "host/measure/fm/forecast.hpp"

namespace luthier::fm {

/// Fills the timbres of the instrument's grid, starting afresh, by so many steps of Adam. Gives
/// the loss per note in dB.
double fit_timbres(Instrument& instrument, const std::vector<Target>& targets, Forecast& forecast,
                   int steps);

} // namespace luthier::fm

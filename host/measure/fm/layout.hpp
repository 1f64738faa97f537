// Chooses the carriers: the whole numbers that no gradient can find.
#pragma once

#include "host/measure/fm/descent.hpp"

namespace luthier::fm {

/// Tries many sets, each by a short fit of `trial`'s grid to `targets`. Where `options.carriers`
/// is 0, those that hardly help are left out. The first has the ratio 1, so that every key sounds.
Carriers choose_carriers(Instrument trial, const std::vector<Target>& targets, Forecast& forecast,
                         const match::FitOptions& options);

} // namespace luthier::fm

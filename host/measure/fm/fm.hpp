// FM fitted on the distance, across keys and layers. docs/models/fm.md describes it.
#pragma once

#include "host/measure/distance/model.hpp"

namespace luthier::match {

constexpr int most_fm_carriers = 10;

FittedVoice fit_fm(const std::vector<RecordedNote>& notes, const FitOptions& options);

} // namespace luthier::match

// Fits an instrument whose notes die away, as decaying modes and a knock. docs/models/modal.md has
// the model. The steps:
//
//     notes -> Evidence -> Layout (where the modes lie) -> Model (how loud and long) -> voice
#pragma once

#include "host/measure/distance/model.hpp"

namespace luthier::match {

FittedVoice fit_string(const std::vector<RecordedNote>& notes, const FitOptions& options);
FittedVoice fit_bar(const std::vector<RecordedNote>& notes, const FitOptions& options);

} // namespace luthier::match

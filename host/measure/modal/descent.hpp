// Finds the unknowns, by Adam on a smoothed form of the distance.
#pragma once

#include "host/measure/modal/model.hpp"

namespace luthier::modal {

/// The notes are in the order of their keys. `progress` is told the share done.
void descend(Model& model, const std::vector<Evidence>& notes,
             const std::function<void(double)>& progress);

/// The powers that the distance would find in a rendered note, but for a common gain.
distance::Table predict(const Model& model, double key, double velocity, int cells);

} // namespace luthier::modal

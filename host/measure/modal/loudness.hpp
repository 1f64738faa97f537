// The fit does not see how loud a note is, and recordings are often levelled one by one. So the
// loudness is set afterwards: smooth across the keys, and a power of the velocity.
#pragma once

#include "host/measure/modal/model.hpp"

namespace luthier::modal {

struct Loudness {
    /// The tables are read for these keys. Further out, the sound of the nearest is transposed.
    int lowest_key = 0, highest_key = 0;
    /// dB to add at velocity 100: a row for each softness_step, and a column for each key.
    std::vector<std::vector<double>> trims;
    static constexpr double softness_step = 0.75;
    double dynamics = 0; ///< the power of the velocity
};

Loudness even_loudness(const Model& model, const std::vector<Evidence>& notes);

} // namespace luthier::modal

// What one source adds to the distance's table, worked out without rendering: a weight for each
// band, times its mean power in each cell.
#pragma once

#include "host/measure/modal/model.hpp"

namespace luthier::modal {

/// The distance's cells, then the probes, then padding for the vector unit.
constexpr int span_count = 16;
constexpr int first_probe = distance::most_cells;
constexpr int used_spans = first_probe + probes.size();
using Spans = std::array<float, span_count>;

/// For an amplitude of 1.
struct Footprint {
    explicit Footprint(const Source& source);

    distance::Bands first{}; ///< in the first cell, where the onset spreads it
    distance::Bands later{}; ///< in the other spans
    int low = 0, high = 0;   ///< `later` is negligible outside the bands from low to high - 1
    Spans coherence{};       ///< the mean cosine of the phase between its two stages
    bool probed = false;     ///< whether it lies between the partials
};

/// The mean power in each span, and how it changes with each dB of the source's sums.
struct Course {
    Course(const Source& source, const Footprint& footprint, const Unknowns& unknowns);

    Spans power{}, by_decay{}, by_prompt_level{}, by_prompt_decay{};
};

/// The mean square of all of a key's sources, in the first `seconds`.
double mean_square(const Model& model, double key, double softness, double seconds);

} // namespace luthier::modal

// What `analyze --against` measures: the distance of one sound from another, and where it lies.
#pragma once

#include "host/measure/analyze/findings.hpp"
#include "host/measure/distance/distance.hpp"

namespace luthier {

struct Contrast {
    struct Side {
        std::string file;
        std::vector<float> samples; ///< at the distance's rate
        distance::Table levels;     ///< dB against its loudest entry
    };
    Side reference, other;
    distance::Comparison result;

    /// In dB, after the gain and the floor: above 0 where the other sound has more.
    [[nodiscard]] distance::Table differences() const;
    /// The time from the onset that the cells cover.
    [[nodiscard]] double seconds() const;
};

/// Throws Error if a sound is silent, or the reference too short.
Contrast contrast_of(const Passage& reference, const Passage& other);

std::string contrast_text(const Contrast& contrast);
std::string contrast_json(const Contrast& contrast);
plot::Figure contrast_figure(const Contrast& contrast);

} // namespace luthier

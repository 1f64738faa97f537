// The carriers' weights, frame by frame, as they are to be played.
#pragma once

#include "host/measure/match/fit.hpp"

namespace luthier::match {

struct Contour {
    int delay = 0;  ///< frames of leading silence that were cut
    Matrix weights; ///< carriers x frames; the last frame is zero
    Matrix gram;    ///< A' A

    /// The power of the sound that the weights weight(j) make.
    template <class Weight>
    [[nodiscard]] double power_of(Weight weight) const {
        double sum = 0;
        for (int i = 0; i < gram.rows; ++i)
            for (int j = 0; j <= i; ++j)
                sum += (i == j ? 1 : 2) * weight(i) * gram(i, j) * weight(j);
        return sum > 0 ? sum : 0;
    }
    /// One row: the amplitude of each frame's sound.
    [[nodiscard]] Matrix levels() const;
};

/// Undoes the blur that an analysis window of this length gave to the level, and cuts the silence
/// before and after the note.
Contour contour_of(const Fit& fit, double window_seconds);

} // namespace luthier::match

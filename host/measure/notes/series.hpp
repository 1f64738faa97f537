// The series of partials that explains a note's peaks best. It needs no fundamental, which a
// piano's bass lacks, and no second partial, which a bar lacks; and it may be stretched as a stiff
// string's.
#pragma once

#include "host/measure/notes/peaks.hpp"

#include <optional>

namespace luthier::match {

struct Series {
    double pitch = 0;     ///< Hz, of partial 1
    double stiffness = 0; ///< B

    /// pitch m sqrt((1 + B m^2) / (1 + B))
    [[nodiscard]] double freq(double number) const;
    /// The number of the partial that lies nearest, from 1.
    [[nodiscard]] int number_near(double freq) const;
};

/// Nothing if no peak is clear enough.
std::optional<Series> find_series(const std::vector<Peak>& peaks);
/// The same where the pitch is known.
Series series_at(const std::vector<Peak>& peaks, double pitch);

/// The strongest peak at a partial, or null.
const Peak* partial_of(const std::vector<Peak>& peaks, const Series& series, int number);

} // namespace luthier::match

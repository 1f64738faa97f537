// Kruskal's non-metric scaling: points in the plane whose distances rank like the given ones.
#pragma once

#include "host/measure/morph/path.hpp"

namespace luthier::morph {

/// Square and symmetric, with zeros on the diagonal and not only zeros elsewhere.
using Distances = std::vector<std::vector<double>>;

struct Scaling {
    /// The first point is at 0, and the last at 1 unless the two coincide.
    Path path;
    /// Kruskal's stress formula 1: 0 if the ranks agree, and poor above about 0.2.
    double stress = 0;
    /// False if the last point fell on the first, which leaves M1 and M2 undefined.
    bool ends_differ = true;
};

/// Starts from classical scaling, so where many layouts rank alike it stays near the one that also
/// keeps the distances' proportions. Equal distances may be drawn unequal.
Scaling scale(const Distances& distances);

/// The rising sequence nearest to `values` in the least-squares sense.
std::vector<double> monotone_fit(const std::vector<double>& values);

} // namespace luthier::morph

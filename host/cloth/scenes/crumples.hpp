// Crumpling: the vertices where a sheet snaps from bending one way to bending the other.
#pragma once

#include "host/cloth/mesh/surface.hpp"

namespace luthier {

/// In 1/m, at each vertex i: the mean over its neighbours j of
/// (n_j - n_i) . (p_j - p_i) / |p_j - p_i|^2.
std::vector<double> curvatures(const Surface& sheet);

struct Crumples {
    std::int64_t count = 0;
    double energy = 0; ///< the sum over them of area x (change of curvature)^2
};

class CrumpleCounter {
public:
    /// Curvature within +-`threshold` has no sign, so that noise on a flat sheet is no crumple.
    explicit CrumpleCounter(double threshold) : threshold_(threshold) {}

    /// Takes each frame in turn. The first gives zeros.
    Crumples next(const Surface& sheet);

private:
    double threshold_;
    std::vector<double> previous_;
    std::vector<int> signs_; ///< the last that each vertex had; 0 if none yet
};

} // namespace luthier

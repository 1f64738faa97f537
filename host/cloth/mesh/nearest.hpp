// Where points, segments and triangles come closest.
#pragma once

#include "host/cloth/mesh/vec3.hpp"

#include <array>
#include <optional>

namespace luthier {

struct TrianglePoint {
    std::array<double, 3> weights{}; ///< of the corners
    double distance = 0;
    bool inside = false; ///< straight below or above the point, so not merely on the nearest edge
};

TrianglePoint nearest_on_triangle(Vec3 point, const std::array<Vec3, 3>& corners);

struct Crossing {
    double along_first = 0, along_second = 0; ///< between 0 and 1
    double distance = 0;
    Vec3 normal; ///< of length 1, at right angles to both
};

/// Where a-b passes c-d. Nothing if they are parallel, or come closest at an end of either.
std::optional<Crossing> crossing(Vec3 a, Vec3 b, Vec3 c, Vec3 d);

} // namespace luthier

#pragma once

#include "host/cloth/mesh/vec3.hpp"

#include <array>
#include <cstdint>
#include <vector>

namespace luthier {

using Triangle = std::array<int, 3>;
using Edge = std::array<int, 2>;

struct Mesh {
    std::vector<Vec3> points;
    std::vector<Triangle> triangles;
};

/// Every edge once.
std::vector<Edge> edges_of(const Mesh& mesh);

/// At right angles to the triangle, and twice as long as its area.
inline Vec3 area_normal(const std::vector<Vec3>& points, const Triangle& t) {
    return cross(points[t[1]] - points[t[0]], points[t[2]] - points[t[0]]);
}

/// A level square about the origin, of `side` x `side` points numbered along x first. Its cells
/// are split along their (+x, +y) diagonals.
Mesh square_grid(int side, double width);

} // namespace luthier

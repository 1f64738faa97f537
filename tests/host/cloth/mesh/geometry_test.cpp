#include "host/cloth/mesh/nearest.hpp"
#include "host/cloth/mesh/surface.hpp"
#include "tests/support/catch.hpp"

#include <numeric>

namespace luthier {
namespace {

TEST_CASE("geometry: the nearest point of a triangle is on its face, an edge or a corner") {
    const std::array<Vec3, 3> corners{{{0, 0, 0}, {4, 0, 0}, {0, 4, 0}}};
    const TrianglePoint above = nearest_on_triangle({1, 2, -3}, corners);
    CHECK(above.inside);
    CHECK(above.distance == 3);
    CHECK(above.weights == std::array{0.25, 0.25, 0.5});
    const TrianglePoint beside = nearest_on_triangle({1, -3, 4}, corners);
    CHECK_FALSE(beside.inside);
    CHECK(beside.distance == 5);
    CHECK(beside.weights == std::array{0.75, 0.25, 0.0});
    CHECK(nearest_on_triangle({7, -4, 0}, corners).distance == 5);
    CHECK(nearest_on_triangle({3, 4, 0}, {}).distance == 5); // a triangle shrunk to a point
}

TEST_CASE("geometry: segments cross only between their ends") {
    const Crossing at = crossing({0, 0, 0}, {4, 0, 0}, {1, -1, 2}, {1, 1, 2}).value_or(Crossing{});
    CHECK(at.along_first == 0.25);
    CHECK(at.along_second == 0.5);
    CHECK(at.distance == 2);
    CHECK_FALSE(crossing({0, 0, 0}, {4, 0, 0}, {1, 0, 2}, {1, 1, 2}));
    CHECK_FALSE(crossing({0, 0, 0}, {4, 0, 0}, {0, 1, 0}, {4, 1, 0}));
}

TEST_CASE("geometry: a grid has the edges of Euler's formula, and the area of its square") {
    const Surface grid(square_grid(21, 2));
    CHECK(grid.edges.size() == 441 + 800 - 1);
    CHECK(std::accumulate(grid.areas.begin(), grid.areas.end(), 0.0) == Approx(4));
}

TEST_CASE("geometry: the index makes the work grow with the triangles, not their square") {
    const auto visits = [](int side) {
        const Surface a(square_grid(side, side));
        const Surface b(square_grid(side, side));
        double count = 0;
        a.tree.near_pairs(b.tree, 0.1, [&](int, int) { ++count; });
        a.tree.near_pairs(0.1, [&](int, int) { FAIL("a flat sheet cannot touch itself"); });
        return count / static_cast<double>(a.mesh.triangles.size());
    };
    // A triangle's box touches the 18 of its own cell and those around, fewer at the border.
    CHECK(visits(20) == Approx(17).margin(1));
    CHECK(visits(64) == Approx(17).margin(1));
}

} // namespace
} // namespace luthier

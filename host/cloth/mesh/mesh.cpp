#include "host/cloth/mesh/mesh.hpp"

#include <algorithm>

namespace luthier {

std::vector<Edge> edges_of(const Mesh& mesh) {
    std::vector<Edge> edges;
    for (const Triangle& t : mesh.triangles)
        for (int i = 0; i < 3; ++i)
            edges.push_back({std::min(t[i], t[(i + 1) % 3]), std::max(t[i], t[(i + 1) % 3])});
    std::ranges::sort(edges);
    edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
    return edges;
}

Mesh square_grid(int side, double width) {
    Mesh grid;
    const double step = width / (side - 1);
    for (int row = 0; row < side; ++row)
        for (int column = 0; column < side; ++column) {
            grid.points.push_back({column * step - width / 2, row * step - width / 2, 0});
            if (const int i = row * side + column; row + 1 < side && column + 1 < side) {
                grid.triangles.push_back({i, i + 1, i + side + 1});
                grid.triangles.push_back({i, i + side + 1, i + side});
            }
        }
    return grid;
}

} // namespace luthier

#include "host/cloth/mesh/surface.hpp"

#include <algorithm>

namespace luthier {

Surface::Surface(Mesh first)
    : mesh(std::move(first)), edges(edges_of(mesh)), tree(mesh), velocities(mesh.points.size()) {
    std::vector<bool> point_taken(mesh.points.size());
    std::vector<bool> edge_taken(edges.size());
    for (const Triangle& t : mesh.triangles) {
        Share& share = shares.emplace_back();
        for (int i = 0; i < 3; ++i) {
            const auto [low, high] = std::minmax(t[i], t[(i + 1) % 3]);
            const auto edge = std::ranges::lower_bound(edges, Edge{low, high}) - edges.begin();
            if (!point_taken[t[i]])
                share.points.add(t[i]);
            if (!edge_taken[edge])
                share.edges.add({low, high});
            point_taken[t[i]] = edge_taken[edge] = true;
        }
    }
    measure();
}

void Surface::move_to(std::vector<Vec3> points, double fps) {
    for (std::size_t i = 0; i < velocities.size(); ++i)
        velocities[i] = fps * (points.at(i) - mesh.points[i]);
    mesh.points = std::move(points);
    tree.refit(mesh);
    measure();
}

void Surface::measure() {
    normals.assign(mesh.points.size(), {});
    areas.assign(mesh.points.size(), 0);
    face_normals.clear();
    for (const Triangle& t : mesh.triangles) {
        const Vec3 normal = area_normal(mesh.points, t);
        face_normals.push_back(normalized(normal));
        const double third = length(normal) / 6;
        for (const int point : t) {
            normals[point] += normal;
            areas[point] += third;
        }
    }
    for (Vec3& normal : normals)
        normal = normalized(normal);
}

} // namespace luthier

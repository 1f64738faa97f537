#pragma once

#include "host/cloth/mesh/box_tree.hpp"

namespace luthier {

template <class T>
struct UpToThree {
    std::array<T, 3> items{};
    int count = 0;

    void add(T item) { items[count++] = item; }
    [[nodiscard]] const T* begin() const { return items.data(); }
    [[nodiscard]] const T* end() const { return items.data() + count; }
};

/// A mesh whose points move from frame to frame, with what can be worked out from them.
struct Surface {
    /// At rest. The mesh needs at least one triangle.
    explicit Surface(Mesh first);
    /// Goes on to the next frame, which has as many points.
    void move_to(std::vector<Vec3> points, double fps);

    Mesh mesh;
    std::vector<Edge> edges;
    BoxTree tree;
    std::vector<Vec3> velocities;
    std::vector<Vec3> normals;      ///< at the points: of length 1, weighted by area
    std::vector<Vec3> face_normals; ///< of length 1
    std::vector<double> areas;      ///< a third of the triangles about each point

    /// One triangle stands for each point and edge, so that a search by triangles meets them once.
    struct Share {
        UpToThree<int> points;
        UpToThree<Edge> edges;
    };
    std::vector<Share> shares;

    [[nodiscard]] std::array<Vec3, 3> corners(int triangle) const {
        const Triangle& t = mesh.triangles[triangle];
        return {mesh.points[t[0]], mesh.points[t[1]], mesh.points[t[2]]};
    }

private:
    void measure();
};

} // namespace luthier

#include "host/cloth/scenes/contacts.hpp"

#include "graph/text/error.hpp"
#include "host/cloth/mesh/nearest.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <utility>

namespace luthier {
namespace {

/// The nearest thing within reach of one vertex.
struct Touch {
    double distance = std::numeric_limits<double>::infinity();
    double speed = 0;

    [[nodiscard]] bool is_made() const { return std::isfinite(distance); }
    void offer(double gap, Vec3 relative_velocity, Vec3 normal) {
        if (gap < distance)
            *this = {gap, length(tangential(relative_velocity, normal))};
    }
};
using Touches = std::vector<Touch>;

struct Tally {
    std::int64_t count = 0;
    double speeds = 0;

    void add(Vec3 relative_velocity, Vec3 normal) {
        ++count;
        speeds += length(tangential(relative_velocity, normal));
    }
    /// Counts the touches and clears them.
    void collect(Touches& touches) {
        for (Touch& touch : touches) {
            count += touch.is_made() ? 1 : 0;
            speeds += std::exchange(touch, {}).speed;
        }
    }
};

Vec3 on_triangle(const std::vector<Vec3>& values, const Triangle& t, const TrianglePoint& at) {
    return at.weights[0] * values[t[0]] + at.weights[1] * values[t[1]] +
           at.weights[2] * values[t[2]];
}

Vec3 on_edge(const std::vector<Vec3>& values, const Edge& edge, double along) {
    return (1 - along) * values[edge[0]] + along * values[edge[1]];
}

void touch_shape(const Surface& sheet, const Shape& shape, double reach, Touches& touches) {
    for (std::size_t i = 0; i < touches.size(); ++i)
        if (const Vec3 point = sheet.mesh.points[i]; shape.distance(point) <= reach)
            touches[i].offer(shape.distance(point), sheet.velocities[i] - shape.velocity,
                             shape.normal(point));
}

/// A ball can also press on a face between its corners. It is then the vertex of that pair.
void touch_between_corners(const Surface& sheet, const Shape& ball, double reach,
                           const Touches& touches, Tally& tally) {
    for (int index = 0; index < std::ssize(sheet.mesh.triangles); ++index) {
        const Triangle& t = sheet.mesh.triangles[index];
        if (std::ranges::any_of(t, [&](int point) { return touches[point].is_made(); }))
            continue;
        const TrianglePoint at = nearest_on_triangle(ball.origin, sheet.corners(index));
        if (at.distance - ball.radius <= reach)
            tally.add(on_triangle(sheet.velocities, t, at) - ball.velocity,
                      ball.normal(on_triangle(sheet.mesh.points, t, at)));
    }
}

/// One triangle of a surface.
struct Facet {
    const Surface& surface;
    int index;

    [[nodiscard]] const Triangle& triangle() const { return surface.mesh.triangles[index]; }
    [[nodiscard]] const Surface::Share& share() const { return surface.shares[index]; }
};

// Within one sheet, neighbours are near without touching. They lie beside each other, whereas
// layers lie above each other; the next three functions tell the two apart.

/// Triangles with a common corner, unless they are folded by more than a right angle.
bool lie_side_by_side(Facet a, Facet b) {
    const auto has = [&](int point) {
        const Triangle& t = a.triangle();
        return t[0] == point || t[1] == point || t[2] == point;
    };
    return (has(b.triangle()[0]) || has(b.triangle()[1]) || has(b.triangle()[2])) &&
           dot(a.surface.face_normals[a.index], b.surface.face_normals[b.index]) > 0;
}

void touch_face(Facet from, Facet face, double reach, Touches& touches) {
    const bool same = &from.surface == &face.surface;
    for (const int vertex : from.share().points) {
        const Vec3 point = from.surface.mesh.points[vertex];
        const std::array<Vec3, 3> corners = face.surface.corners(face.index);
        if (Box::around(corners[0], corners[1], corners[2]).gap(Box::around(point)) >
            std::min(reach, touches[vertex].distance))
            continue;
        // By position, since a seam may be made of two vertices in one place.
        if (same && std::ranges::count(corners, point) > 0)
            continue;
        const TrianglePoint at = nearest_on_triangle(point, corners);
        if (at.distance > std::min(reach, touches[vertex].distance) || (same && !at.inside))
            continue;
        touches[vertex].offer(at.distance,
                              from.surface.velocities[vertex] -
                                  on_triangle(face.surface.velocities, face.triangle(), at),
                              at.inside ? face.surface.face_normals[face.index]
                                        : normalized(point - on_triangle(face.surface.mesh.points,
                                                                         face.triangle(), at)));
    }
}

void touch_edge(const Surface& a, const Edge& e, const Surface& b, const Edge& f, double reach,
                Tally& tally) {
    const bool same = &a == &b;
    if (same && (e[0] == f[0] || e[0] == f[1] || e[1] == f[0] || e[1] == f[1]))
        return;
    const auto at = crossing(a.mesh.points[e[0]], a.mesh.points[e[1]], b.mesh.points[f[0]],
                             b.mesh.points[f[1]]);
    if (!at || at->distance > reach)
        return;
    const auto is_above = [&](const Edge& edge, double along) { // within 60 degrees
        return std::abs(dot(at->normal, normalized(on_edge(a.normals, edge, along)))) > 0.5;
    };
    if (!same || (is_above(e, at->along_first) && is_above(f, at->along_second)))
        tally.add(on_edge(a.velocities, e, at->along_first) -
                      on_edge(b.velocities, f, at->along_second),
                  at->normal);
}

/// `other` may be the sheet itself.
void touch_mesh(const Surface& sheet, const Surface& other, const ContactRules& rules,
                Touches& touches, Tally& tally) {
    const bool same = &sheet == &other;
    Touches theirs(rules.pairs && !same ? other.mesh.points.size() : 0);
    std::size_t allowance = 1'000'000 + 400 * (sheet.shares.size() + other.shares.size());
    const BoxTree::Visit visit = [&](int first, int second) {
        if (--allowance == 0)
            throw Error(fmt::format("each triangle has hundreds of others within {} m; check "
                                    "--scale, or give a smaller --distance",
                                    rules.distance));
        const Facet a{sheet, first};
        const Facet b{other, second};
        if (same && lie_side_by_side(a, b))
            return;
        touch_face(a, b, rules.distance, touches);
        if (!rules.pairs)
            return;
        touch_face(b, a, rules.distance, same ? touches : theirs);
        for (const Edge& e : a.share().edges)
            for (const Edge& f : b.share().edges)
                touch_edge(sheet, e, other, f, rules.distance, tally);
    };
    if (same)
        sheet.tree.near_pairs(rules.distance, visit);
    else
        sheet.tree.near_pairs(other.tree, rules.distance, visit);
    tally.collect(theirs);
}

} // namespace

Contacts count_contacts(const Surface& sheet, const Solids& solids, const ContactRules& rules) {
    Tally tally;
    Touches touches(sheet.mesh.points.size());
    for (const Shape& shape : solids.shapes) {
        touch_shape(sheet, shape, rules.distance, touches);
        if (rules.pairs && shape.is_ball())
            touch_between_corners(sheet, shape, rules.distance, touches, tally);
        if (rules.pairs)
            tally.collect(touches);
    }
    for (const Surface& mesh : solids.meshes) {
        touch_mesh(sheet, mesh, rules, touches, tally);
        if (rules.pairs)
            tally.collect(touches);
    }
    if (rules.pairs && rules.self)
        touch_mesh(sheet, sheet, rules, touches, tally);
    tally.collect(touches);
    return {tally.count, tally.count > 0 ? tally.speeds / static_cast<double>(tally.count) : 0};
}

} // namespace luthier

#include "host/cloth/mesh/nearest.hpp"

#include <algorithm>
#include <limits>

namespace luthier {
namespace {

/// Keeps rounding from deciding the exact ties that regular grids are full of.
constexpr double tie_margin = 1e-9;

} // namespace

TrianglePoint nearest_on_triangle(Vec3 point, const std::array<Vec3, 3>& corners) {
    const Vec3 normal = cross(corners[1] - corners[0], corners[2] - corners[0]);
    TrianglePoint nearest;
    if (const double squared = dot(normal, normal); squared > 0) {
        for (int i = 0; i < 3; ++i)
            nearest.weights[i] =
                dot(normal, cross(corners[(i + 1) % 3] - point, corners[(i + 2) % 3] - point)) /
                squared;
        if (*std::ranges::min_element(nearest.weights) >= -tie_margin)
            return {nearest.weights, std::abs(dot(point - corners[0], normal)) / std::sqrt(squared),
                    true};
    }
    nearest.distance = std::numeric_limits<double>::infinity();
    for (int i = 0; i < 3; ++i) {
        const Vec3 side = corners[(i + 1) % 3] - corners[i];
        const Vec3 offset = point - corners[i];
        const double squared = dot(side, side);
        const double along = squared > 0 ? std::clamp(dot(offset, side) / squared, 0.0, 1.0) : 0;
        if (const double distance = length(offset - along * side); distance < nearest.distance) {
            nearest = {{}, distance, false};
            nearest.weights[i] = 1 - along;
            nearest.weights[(i + 1) % 3] = along;
        }
    }
    return nearest;
}

std::optional<Crossing> crossing(Vec3 a, Vec3 b, Vec3 c, Vec3 d) {
    const Vec3 first = b - a;
    const Vec3 second = d - c;
    const Vec3 normal = cross(first, second);
    const double squared = dot(normal, normal);
    if (squared <= tie_margin * dot(first, first) * dot(second, second))
        return std::nullopt;
    const auto is_between_ends = [&](double along) { // in parts of `squared`, to put off dividing
        return along > tie_margin * squared && along < (1 - tie_margin) * squared;
    };
    const Vec3 across = cross(normal, c - a);
    const double s = dot(across, second);
    const double t = dot(across, first);
    if (!is_between_ends(s) || !is_between_ends(t))
        return std::nullopt;
    const Vec3 direction = normalized(normal);
    return Crossing{s / squared, t / squared, std::abs(dot(c - a, direction)), direction};
}

} // namespace luthier

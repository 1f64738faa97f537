#pragma once

#include "host/cloth/mesh/vec3.hpp"

namespace luthier {

/// A solid given by its distance field: a ball, or all that lies behind a plane.
struct Shape {
    Vec3 origin;       ///< the centre, or a point of the plane
    Vec3 facing;       ///< the plane's unit normal
    double radius = 0; ///< 0 for a plane
    Vec3 velocity;

    [[nodiscard]] bool is_ball() const { return radius > 0; }
    /// Negative inside.
    [[nodiscard]] double distance(Vec3 point) const {
        return is_ball() ? length(point - origin) - radius : dot(point - origin, facing);
    }
    [[nodiscard]] Vec3 normal(Vec3 point) const {
        return is_ball() ? normalized(point - origin) : facing;
    }
};

} // namespace luthier

// A small position-based simulation of a sheet among solids. The sheet passes through itself.
#pragma once

#include "host/cloth/mesh/mesh.hpp"
#include "host/cloth/mesh/shape.hpp"

#include <optional>
#include <string>

namespace luthier {

/// In metres and seconds, with z up.
struct Scene {
    Mesh sheet; ///< a square_grid(), moved into place
    int side = 0;
    std::vector<Shape> solids;
    double seconds = 0;
    std::vector<double> poses; ///< the times that a picture should show
    double release = 0;        ///< until then the sheet stands still
    Vec3 thrown;               ///< its velocity at the release
    std::vector<int> held;
    /// The velocity of the held points at a time; nothing while they are free.
    std::optional<Vec3> (*hand)(double time) = nullptr;
};

/// The sheet drops on a ball, is dragged over it by two corners and on over the floor.
Scene drag_scene(int side);
/// The sheet falls edge first and folds up on the floor.
Scene fall_scene(int side);

class Simulation {
public:
    explicit Simulation(Scene scene);

    [[nodiscard]] const Mesh& sheet() const { return scene_.sheet; }
    void advance(double seconds);

private:
    struct Link {
        int a, b;
        double rest;
        double compliance; ///< 0 is rigid
    };
    void step(double dt);
    void collide(Vec3& point, Vec3 before) const;

    Scene scene_;
    std::vector<Link> links_;
    std::vector<Vec3> velocities_;
    double time_ = 0;
};

} // namespace luthier

// Many short steps with one pass over the constraints each. Every point has a mass of 1.
#include "host/cloth/scenes/simulation.hpp"

#include <algorithm>
#include <numbers>

namespace luthier {
namespace {

constexpr Vec3 gravity{0, 0, -9.81};
constexpr double air_drag = 3;            // 1/s
constexpr double viscosity = 0.03;        // m^2/s: evens out the velocities of neighbours
constexpr double sheet_thickness = 0.002; // m
constexpr double friction_coefficient = 0.4;
constexpr double shear_compliance = 1e-4;         // s^2
constexpr double bending_compliance = 1e-4;       // s^2
constexpr double steps_per_second_and_point = 40; // a pull travels about one point per step
constexpr Shape floor_shape{{}, {0, 0, 1}, 0, {}};

} // namespace

Scene drag_scene(int side) {
    Scene scene{square_grid(side, 1), side, {floor_shape, {{0, 0, 0.35}, {}, 0.35, {}}}};
    for (Vec3& point : scene.sheet.points)
        point += {-0.35, 0.02, 0.9};
    scene.seconds = 5;
    scene.poses = {0, 1.2, 2.4, 4.5};
    scene.release = 0.3;
    scene.thrown = {0.3, 0, 0};
    scene.held = {side - 1, side * side - 1};
    scene.hand = [](double time) -> std::optional<Vec3> {
        if (time < 0.55)
            return std::nullopt;
        const double swell = std::sin(std::numbers::pi * std::clamp((time - 1) / 3.2, 0.0, 1.0));
        return swell * swell * Vec3{1.6, 0, -0.38};
    };
    return scene;
}

Scene fall_scene(int side) {
    Scene scene{square_grid(side, 1), side, {floor_shape}};
    // Steep, and with one corner lowest.
    const Vec3 upward = normalized({0.25, 0.15, 1});
    const Vec3 across = normalized(tangential({0, 1, 0}, upward));
    for (Vec3& point : scene.sheet.points)
        point = point.x * upward + point.y * across + Vec3{0, 0, 0.8};
    scene.seconds = 2.5;
    scene.poses = {0, 0.7, 0.9, 2};
    scene.release = 0.3;
    scene.thrown = {2.5, 0, 0};
    return scene;
}

Simulation::Simulation(Scene scene)
    : scene_(std::move(scene)), velocities_(scene_.sheet.points.size(), scene_.thrown) {
    const std::vector<Vec3>& points = scene_.sheet.points;
    const auto link = [&](int a, int b, double compliance) {
        links_.push_back({a, b, length(points[b] - points[a]), compliance});
    };
    // Links that skip a point resist bending.
    for (int i = 0; i < std::ssize(points); ++i) {
        if (i % scene_.side + 2 < scene_.side)
            link(i, i + 2, bending_compliance);
        if (i / scene_.side + 2 < scene_.side)
            link(i, i + 2 * scene_.side, bending_compliance);
    }
    for (const auto& [a, b] : edges_of(scene_.sheet))
        link(a, b, b - a > scene_.side ? shear_compliance : 0);
}

void Simulation::advance(double seconds) {
    const auto steps =
        static_cast<int>(std::ceil(seconds * steps_per_second_and_point * scene_.side));
    for (int i = 0; i < steps; ++i) {
        time_ += seconds / steps;
        if (time_ > scene_.release)
            step(seconds / steps);
    }
}

void Simulation::step(double dt) {
    std::vector<Vec3>& points = scene_.sheet.points;
    const std::vector<Vec3> before = points;
    for (std::size_t i = 0; i < points.size(); ++i)
        points[i] += dt * ((1 - air_drag * dt) * velocities_[i] + dt * gravity);
    for (const Link& link : links_) {
        const Vec3 span = points[link.b] - points[link.a];
        const double size = std::max(length(span), 1e-12);
        const Vec3 pull = (size - link.rest) / (size * (2 + link.compliance / (dt * dt))) * span;
        points[link.a] += pull;
        points[link.b] -= pull;
    }
    if (const auto hand = scene_.hand != nullptr ? scene_.hand(time_) : std::nullopt)
        for (const int i : scene_.held)
            points[i] = before[i] + dt * *hand;
    for (std::size_t i = 0; i < points.size(); ++i) {
        collide(points[i], before[i]);
        velocities_[i] = 1 / dt * (points[i] - before[i]);
    }
    for (const Link& link : links_) {
        const double share = std::min(viscosity * dt / (link.rest * link.rest), 0.25);
        const Vec3 exchange = share * (velocities_[link.b] - velocities_[link.a]);
        velocities_[link.a] += exchange;
        velocities_[link.b] -= exchange;
    }
}

void Simulation::collide(Vec3& point, Vec3 before) const {
    for (const Shape& solid : scene_.solids) {
        const double depth = sheet_thickness - solid.distance(point);
        if (depth <= 0)
            continue;
        const Vec3 normal = solid.normal(point);
        const Vec3 slide = tangential(point - before, normal);
        // Coulomb's law: friction takes back a slide of up to the coefficient times the push.
        point += depth * normal -
                 std::min(length(slide), friction_coefficient * depth) * normalized(slide);
    }
}

} // namespace luthier

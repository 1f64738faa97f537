#include "host/cloth/mesh/nearest.hpp"
#include "host/cloth/scenes/contacts.hpp"
#include "host/cloth/scenes/crumples.hpp"
#include "tests/support/catch.hpp"

#include <numbers>
#include <random>

namespace luthier {
namespace {

const Shape ground{{}, {0, 0, 1}, 0, {}};

Mesh reshaped(Mesh mesh, const std::function<Vec3(Vec3)>& map) {
    std::ranges::transform(mesh.points, mesh.points.begin(), map);
    return mesh;
}

/// A mesh that has just arrived where it is, at a velocity.
Surface arriving(const Mesh& mesh, Vec3 velocity) {
    Surface surface(reshaped(mesh, [&](Vec3 p) { return p - 1.0 / 30 * velocity; }));
    surface.move_to(mesh.points, 30);
    return surface;
}

Mesh reference_grid(double height = 0) {
    return reshaped(square_grid(21, 1), [&](Vec3 p) { return p + Vec3{0, 0, height}; });
}

TEST_CASE("features: a flat sheet sliding at 0.5 m/s has 441 contacts and no crumples") {
    const ContactRules rules{.pairs = GENERATE(true, false)};
    const Solids solids = GENERATE(Solids{{ground}, {}}, Solids{{}, {Surface(square_grid(2, 10))}});
    const Surface sheet = arriving(reference_grid(0.004), {0.3, 0.4, -2});
    const Contacts contacts = count_contacts(sheet, solids, rules);
    // The mesh's diagonal runs along the grid's, so it crosses no edge between its ends.
    CHECK(contacts.count == 441);
    CHECK(contacts.speed == Approx(0.5));
    CHECK(count_contacts(Surface(reference_grid(0.006)), solids, rules).count == 0);

    CrumpleCounter counter(0.05);
    counter.next(Surface(reference_grid()));
    CHECK(counter.next(sheet).count == 0);
}

TEST_CASE("features: a snap from z = x^2/2 to its negative crumples all 441 with energy 0.8109") {
    const auto trough = [](double sign) {
        return Surface(reshaped(reference_grid(), [&](Vec3 p) {
            return Vec3{p.x, p.y, sign * p.x * p.x / 2};
        }));
    };
    CrumpleCounter counter(0.05);
    CHECK(counter.next(trough(1)).count == 0);
    const Crumples snap = counter.next(trough(-1));
    CHECK(snap.count == 441);
    CHECK(snap.energy == Approx(0.8109).margin(5e-5));
    CHECK(std::abs(curvatures(trough(-1))[220]) == Approx(0.4994).margin(5e-5));

    // The sign is remembered across a flat frame.
    CHECK(counter.next(trough(0)).count == 0);
    CHECK(counter.next(trough(1)).count == 441);
}

TEST_CASE(
    "features: a micrometre of noise flips half of a flat sheet, unless there is a threshold") {
    std::mt19937 random(1);
    const auto flips = [&](double threshold) {
        const auto noisy = [&](Vec3 p) {
            return p + Vec3{0, 0, 1e-6 * std::normal_distribution()(random)};
        };
        CrumpleCounter counter(threshold);
        counter.next(Surface(reshaped(reference_grid(), noisy)));
        return counter.next(Surface(reshaped(reference_grid(), noisy))).count;
    };
    CHECK(flips(0) == Approx(220).margin(32)); // three standard deviations of 441 coin tosses
    CHECK(flips(0.05) == 0);
}

TEST_CASE("features: speed is relative to the collider") {
    const Surface sheet = arriving(reference_grid(), {0.5, 0, 0});
    CHECK(count_contacts(sheet, {{{{}, {0, 0, 1}, 0, {0.5, 0, 0}}}, {}}, {}).speed ==
          Approx(0).margin(1e-12));
    CHECK(count_contacts(sheet, {{}, {arriving(square_grid(2, 10), {-1, 0, 0})}}, {}).speed ==
          Approx(1.5));
}

TEST_CASE("features: pairs find the contacts that lie between a coarse sheet's vertices") {
    const Surface sheet = arriving(square_grid(2, 1), {0, 0.5, 0});
    const Solids spike{{}, {Surface({{{0.2, -0.2, -0.001}, {0, 0, -1}, {1, 0, -1}}, {{0, 1, 2}}})}};
    const Solids blade{
        {}, {Surface({{{-2, 0.1, -0.001}, {2, 0.1, -0.001}, {0, 0.1, -1}}, {{0, 1, 2}}})}};
    const Solids ball{{{{0.2, -0.2, -0.1}, {}, 0.1, {}}}, {}};
    CHECK(count_contacts(sheet, spike, {}).count == 1); // its tip and a face
    CHECK(count_contacts(sheet, blade, {}).count == 3); // its edge, two sides and the diagonal
    CHECK(count_contacts(sheet, ball, {}).count == 1);
    for (const Solids& solids : {spike, blade, ball}) {
        CHECK(count_contacts(sheet, solids, {}).speed == Approx(0.5));
        CHECK(count_contacts(sheet, solids, {.pairs = false}).count == 0);
    }
}

TEST_CASE("features: a ball touches the vertices within its cap") {
    // 5 mm from a ball of 1 m is 0.1001 m from where it touches: 13 points of a 5 cm grid.
    CHECK(count_contacts(Surface(reference_grid()), {{{{0, 0, -1}, {}, 1, {}}}, {}}, {}).count ==
          13);
}

TEST_CASE("features: a fine sheet does not touch itself until it is rolled up") {
    const auto rolled = [](double turns) {
        return Surface(reshaped(square_grid(60, 0.12), [&](Vec3 p) {
            const double angle = 2 * std::numbers::pi * turns * p.x / 0.12 + 3 * p.y;
            const double radius = 0.12 / (2 * std::numbers::pi * turns) + 0.02 * p.x;
            return Vec3{radius * std::cos(angle), p.y, radius * std::sin(angle)};
        }));
    };
    CHECK(count_contacts(rolled(0.8), {}, {}).count == 0);
    CHECK(count_contacts(rolled(1.3), {}, {}).count > 1000);
    CHECK(count_contacts(rolled(1.3), {}, {.self = false}).count == 0);
}

std::int64_t vertices_near_faces(const Surface& from, const Surface& to, double reach) {
    return std::ranges::count_if(from.mesh.points, [&](Vec3 point) {
        for (int t = 0; t < std::ssize(to.mesh.triangles); ++t)
            if (nearest_on_triangle(point, to.corners(t)).distance <= reach)
                return true;
        return false;
    });
}

TEST_CASE("features: the index finds the same pairs as trying them all") {
    std::mt19937 random(2);
    const auto rough = [&](Vec3 p) {
        std::normal_distribution<double> jitter(0, 0.01);
        return p + Vec3{jitter(random), jitter(random), jitter(random)};
    };
    Surface a(reshaped(square_grid(15, 1), [](Vec3 p) { return Vec3{p.y, 5, p.x}; }));
    a.move_to(reshaped(square_grid(15, 1), rough).points, 30);
    const Surface b(reshaped(square_grid(12, 1), rough));

    std::int64_t pairs = vertices_near_faces(a, b, 0.005) + vertices_near_faces(b, a, 0.005);
    for (const Edge& e : a.edges)
        for (const Edge& f : b.edges) {
            const auto at = crossing(a.mesh.points[e[0]], a.mesh.points[e[1]], b.mesh.points[f[0]],
                                     b.mesh.points[f[1]]);
            pairs += at && at->distance <= 0.005 ? 1 : 0;
        }
    CHECK(pairs > 300);
    CHECK(count_contacts(a, {{}, {b}}, {.self = false}).count == pairs);
}

TEST_CASE("features: two layers of one sheet rub at their relative speed") {
    Mesh layers = square_grid(2, 1);
    layers.points.insert(layers.points.end(),
                         {{0.1, -0.3, 0.002}, {0.3, -0.3, 0.002}, {0.3, -0.1, 0.002}});
    layers.triangles.push_back({4, 5, 6});
    Surface sheet(layers);
    for (int i = 4; i < 7; ++i)
        layers.points[i].x += 0.01;
    sheet.move_to(layers.points, 30);
    CHECK(count_contacts(sheet, {}, {}).count == 3);
    CHECK(count_contacts(sheet, {}, {}).speed == Approx(0.3));
}

TEST_CASE("features: a mesh far smaller than the contact distance is refused, not searched",
          "[slow]") {
    const Surface speck(square_grid(60, 0.001));
    CHECK_CONTAINS(error_from([&] { count_contacts(speck, {{}, {speck}}, {}); }), "check --scale");
}

} // namespace
} // namespace luthier

#include "host/measure/morph/curve.hpp"
#include "host/measure/morph/even_fit.hpp"
#include "tests/support/catch.hpp"

namespace scaling_test {
using namespace luthier::morph;

template <class Warp>
Distances distances_of(const Path& path, Warp warp) {
    Distances distances;
    for (const Point a : path) {
        distances.emplace_back();
        for (const Point b : path)
            distances.back().push_back(warp(std::abs(a - b)));
    }
    return distances;
}

TEST_CASE("M1 and M2 match the worked example") {
    const Path path{{0, 0}, {1, 1}, {2, 1}, {3, 0}, {4, 0}};
    CHECK(unevenness(path) == Approx(0.05178).margin(1e-5));
    CHECK(crookedness(path) == Approx(0.16667).margin(1e-5));

    const Scaling scaling = scale(distances_of(path, [](double d) { return 7 * d; }));
    CHECK(scaling.stress < 1e-9);
    CHECK(unevenness(scaling.path) == Approx(0.05178).margin(1e-5));
    CHECK(crookedness(scaling.path) == Approx(0.16667).margin(1e-5));
}

TEST_CASE("M2 measures to the segment, not to the line through it") {
    CHECK(crookedness({{0, 0}, {3, 0}, {2, 0}}) == Approx(0.5));
}

TEST_CASE("the monotone fit pools neighbours that are out of order") {
    CHECK(monotone_fit({1, 3, 2, 6, 5, 1, 7}) == std::vector<double>{1, 2.5, 2.5, 4, 4, 4, 7});
}

TEST_CASE("scaling recovers a layout from the order of its distances alone") {
    Path spiral;
    for (int i = 0; i < 20; ++i)
        spiral.push_back(std::polar(1 + 0.15 * i, 0.5 * i));
    const double power = GENERATE(0.3, 3.0);
    const Scaling scaling =
        scale(distances_of(spiral, [&](double d) { return std::pow(d, power); }));
    CHECK(scaling.stress < 1e-3);
    const Point span = spiral.back() - spiral.front();
    for (std::size_t i = 0; i < spiral.size(); ++i) {
        const Point wanted = (spiral[i] - spiral.front()) / span;
        CHECK(std::min(std::abs(scaling.path[i] - wanted),
                       std::abs(scaling.path[i] - std::conj(wanted))) < 0.03);
    }
}

TEST_CASE("stress is Kruskal's formula 1 where the ranks cannot be met") {
    // Points scattered in three dimensions do not fit in a plane.
    const auto apart = [](int a, int b) {
        const auto along = [&](double turn) {
            return std::sin(turn * a * a) - std::sin(turn * b * b);
        };
        return std::hypot(along(1), along(2.3), along(3.7));
    };
    Distances cloud(15, std::vector<double>(15));
    std::vector<std::array<double, 2>> pairs;
    for (int a = 0; a < 15; ++a)
        for (int b = 0; b < 15; ++b)
            cloud[a][b] = apart(a, b);
    const Scaling scaling = scale(cloud);
    for (int a = 0; a < 15; ++a)
        for (int b = 0; b < a; ++b)
            pairs.push_back({cloud[a][b], std::abs(scaling.path[a] - scaling.path[b])});
    std::ranges::sort(pairs);
    std::vector<double> drawn(pairs.size());
    std::ranges::transform(pairs, drawn.begin(), [](const auto& pair) { return pair[1]; });
    const std::vector<double> fit = monotone_fit(drawn);
    double misfit = 0, size = 0;
    for (std::size_t k = 0; k < drawn.size(); ++k) {
        misfit += std::pow(drawn[k] - fit[k], 2);
        size += drawn[k] * drawn[k];
    }
    CHECK(scaling.stress > 0.05);
    CHECK(scaling.stress == Approx(std::sqrt(misfit / size)));
}

TEST_CASE("a path that returns to its start has no M1") {
    const Path loop{{0, 0}, {1, 0}, {1, 2}, {0, 0}};
    CHECK_FALSE(scale(distances_of(loop, [](double d) { return d; })).ends_differ);
}

TEST_CASE("the even curve undoes a known warp") {
    const double power = GENERATE(0.5, 1.0, 3.0);
    const EvenFit fit = fit_even(
        11, [&](double position) { return Timbre{static_cast<float>(std::pow(position, power))}; });
    CHECK(fit.jumps.empty());
    for (const double x : even_positions(14))
        CHECK(std::pow(interpolate(fit.given, fit.used, x), power) == Approx(x).margin(0.015));
}

TEST_CASE("the even curve reports a jump, and skips a stretch that the jump takes back") {
    const auto timbre = [](double position) { return position - (position > 0.5 ? 0.35 : 0); };
    const EvenFit fit =
        fit_even(11, [&](double position) { return Timbre{static_cast<float>(timbre(position))}; });
    REQUIRE(fit.jumps.size() == 1);
    CHECK(fit.jumps[0] == Approx(0.5).margin(0.005));
    // Without the curve, a step across the jump is 0.25 long and the others 0.1.
    const auto heard = [&](double x) { return timbre(interpolate(fit.given, fit.used, x)); };
    for (const double x : even_positions(20))
        CHECK(std::abs(heard(0.9 * x + 0.1) - heard(0.9 * x)) < 0.125);
}

TEST_CASE("from listeners, each step gets travel in proportion to its length") {
    const EvenFit fit = fit_even({3, 1});
    CHECK(interpolate(fit.given, fit.used, 0.75) == Approx(0.5).margin(0.001));
}

TEST_CASE("a curve is printed as it is used, with rising x") {
    const Curve curve({2, 2, 1.00001, 0}, {9, 8, 1.0 / 3, 0});
    CHECK(curve.table("") == "[[0, 0], [1, 0.333], [2, 9]]");
    CHECK(curve(0.5) == Approx(0.1665));
    CHECK(curve(5) == 9);
}

TEST_CASE("timbre ignores level, and distance grows with the change") {
    const auto tone = [](double level, double third) {
        std::vector<float> samples(8000);
        for (std::size_t n = 0; n < samples.size(); ++n) {
            const double angle = 0.1 * static_cast<double>(n);
            samples[n] =
                static_cast<float>(level * (std::sin(angle) + third * std::sin(3 * angle)));
        }
        return timbre_of(samples, 16000);
    };
    CHECK(distance(tone(1, 0), tone(0.003, 0)) < same_timbre);
    CHECK(distance(tone(1, 0), tone(1, 0.001)) > same_timbre);
    // A weak partial adds its power raised to 0.3.
    CHECK(distance(tone(1, 0), tone(1, 0.2)) / distance(tone(1, 0), tone(1, 0.02)) ==
          Approx(std::pow(100, 0.3)).epsilon(0.1));
}

} // namespace scaling_test

#include "luthier/harness.hpp"
#include "tests/support/catch.hpp"

#include <numbers>
#include <numeric>

namespace pluck_shape_test {
using namespace luthier::harness;

TEST_CASE("pluck_shape: half the triangle goes out, and comes back inverted", "[pluck_shape]") {
    Rig rig("pluck_shape", {{"length", 12}, {"position", 1.0 / 3}});
    const Outputs out = rig.run(14);
    CHECK(distance(out["displacement"], Signal{0, 0.25, 0.5, 0.375, 0.25, 0.125, 0, -0.125, -0.25,
                                               -0.375, -0.5, -0.25, 0, 0}) < 1e-6);
    CHECK(distance(out["slope"], Signal{1.5, 1.5, -0.75, -0.75, -0.75, -0.75, -0.75, -0.75, -0.75,
                                        -0.75, 1.5, 1.5, 0, 0}) < 1e-6);
    CHECK(energy(out["loading"]) == 12);
}

TEST_CASE("pluck_shape: harmonic j goes as sin(pi j position) / j^2", "[pluck_shape]") {
    Rig rig("pluck_shape", {{"length", 1000}, {"position", 0.2}});
    const Signal wave = rig.run(1000)["displacement"];
    const double step = 0.2 * std::numbers::pi;
    for (const int j : {2, 5, 7})
        CHECK(gain(wave, j, 1000) / gain(wave, 1, 1000) ==
              Approx(std::abs(std::sin(j * step)) / std::sin(step) / (j * j)).margin(1e-4));
}

TEST_CASE("pluck_shape: the slope has no offset at any length", "[pluck_shape]") {
    Rig rig("pluck_shape", {{"length", GENERATE(3.0, 8.0, 66.89)}, {"position", 0.13}});
    const Signal slope = rig.run(100)["slope"];
    CHECK(energy(slope) > 0);
    CHECK(std::accumulate(slope.begin(), slope.end(), 0.0) == Approx(0).margin(1e-4));
}

TEST_CASE("pluck_shape: only a reset plucks again, and only its own lane", "[pluck_shape]") {
    Rig rig("pluck_shape", {{"length", 8}}, {.lanes = widest});
    rig.run(10);
    rig.set("length", 20);
    rig.reset(1);
    const Outputs out = rig.run(30);
    CHECK(energy(out.at("loading", 0)) == 0);
    CHECK(energy(out.at("slope", 0)) == 0);
    CHECK(energy(out.at("loading", 1)) == 20);
}

TEST_CASE("pluck_shape: each trigger gives a new note's pluck, with the inputs of that moment",
          "[pluck_shape]") {
    Signal trigger(600);
    trigger[7] = trigger[300] = 1;
    Rig rig("pluck_shape", {{"length", 100.5}, {"trigger", trigger}},
            {.lanes = GENERATE(1, widest), .block = GENERATE(1, 64)});
    const auto plucked = [](double length, int frames) {
        return Rig("pluck_shape", {{"length", length}}).run(frames)["slope"];
    };
    CHECK(peak(rig.run(7)["loading"]) == 0);
    Signal first = rig.run(50)["slope"];
    rig.set("length", 250);
    std::ranges::copy(rig.run(243)["slope"], std::back_inserter(first));
    CHECK(first == plucked(100.5, 293));
    CHECK(rig.run(300)["slope"] == plucked(250, 300));
}

} // namespace pluck_shape_test

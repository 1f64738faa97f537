#include "luthier/harness.hpp"
#include "tests/support/catch.hpp"

namespace rails_test {
using namespace luthier::harness;

TEST_CASE("rails: each wave crosses in as many frames as there are cells", "[rails]") {
    Rig rig("rails", {{"from_left", Signal{1}}, {"from_right", Signal{0, 2}}, {"cells", 3}});
    const Outputs out = rig.run(6);
    CHECK(out["to_right"] == Signal{0, 0, 0, 1, 0, 0});
    CHECK(out["to_left"] == Signal{0, 0, 0, 0, 2, 0});
    CHECK(out["energy"] == Signal{0, 1, 5, 5, 4, 0});
}

TEST_CASE("rails: a loaded triangle has the strain of its geometry", "[rails]") {
    // An apex of height 0.1, a fifth of the way along a string of length 1.
    Rig rig("rails", {{"from_left", Signal{}},
                      {"from_right", Signal{}},
                      {"cells", 65},
                      {"apex", 13},
                      {"left_slope", 0.5},
                      {"right_slope", -0.125}});
    const Outputs out = rig.run(66);
    CHECK(out["strain"][0] == Approx(std::hypot(0.2, 0.1) + std::hypot(0.8, 0.1) - 1));
    CHECK(out["energy"][0] / 130 == Approx(0.01 / (4 * 0.2 * 0.8)));
    CHECK(out["to_left"][12] == 0.25F);
    CHECK(out["to_left"][13] == -0.0625F);
    CHECK(out["energy"][65] == 0);

    rig.set("left_slope", 1);
    CHECK(rig.run(1)["energy"][0] == 0);
    rig.set("cells", 2);
    rig.reset();
    CHECK(rig.run(1)["energy"][0] == 1);
    rig.set({{"apex", 0.5}, {"right_slope", 0}});
    rig.reset();
    CHECK(rig.run(2)["to_left"] == Signal{0.25, 0});
}

TEST_CASE("rails: advance speeds up both waves alike", "[rails]") {
    const auto arrival = [](const Signal& wave) {
        double moment = 0;
        double sum = 0;
        for (std::size_t n = 0; n < wave.size(); ++n) {
            moment += static_cast<double>(n) * wave[n];
            sum += wave[n];
        }
        return moment / sum;
    };
    Rig rig(
        "rails",
        {{"from_left", impulse()}, {"from_right", impulse()}, {"cells", 100}, {"advance", 0.25}});
    const Outputs out = rig.run(101);
    CHECK(out["to_right"] == out["to_left"]);
    CHECK(arrival(out["to_right"]) == Approx(100 / 1.25).margin(0.5));
}

TEST_CASE("rails: more cells than max_cells are limited, with a warning", "[rails]") {
    Rig rig("rails",
            {{"from_left", impulse()}, {"from_right", Signal{}}, {"cells", 9}, {"max_cells", 2}});
    CHECK(rig.run(4)["to_right"] == Signal{0, 0, 1, 0});
    CHECK(rig.warnings().size() == 1);
}

} // namespace rails_test

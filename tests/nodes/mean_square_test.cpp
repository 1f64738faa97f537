#include "luthier/harness.hpp"
#include "tests/support/catch.hpp"

#include <numbers>

namespace mean_square_test {
using namespace luthier::harness;

TEST_CASE("mean_square: it moves from initial to each stretch's value", "[mean_square]") {
    Rig rig("mean_square", {{"in", Signal{1, -3}}, {"length", 2}, {"initial", 1}},
            {.lanes = GENERATE(1, widest)});
    CHECK(rig.run(8)["out"] == Signal{1, 1, 3, 5, 2.5, 0, 0, 0});
}

TEST_CASE("mean_square: over a whole period, a sine gives a steady half", "[mean_square]") {
    Signal wave;
    for (int n = 0; n < 200; ++n)
        wave.push_back(static_cast<float>(std::sin(2 * std::numbers::pi * n / 50)));
    Rig rig("mean_square", {{"in", wave}, {"length", 50}});
    rig.run(100);
    rig.set("initial", 7);
    CHECK(distance(rig.run(100)["out"], Signal(100, 0.5)) < 1e-6);
}

} // namespace mean_square_test

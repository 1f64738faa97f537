#include "luthier/harness.hpp"
#include "tests/support/catch.hpp"

namespace gliding_gain_test {
using namespace luthier::harness;

TEST_CASE("gliding_gain: it starts at its gain, and glides to a new one", "[gliding_gain]") {
    Rig rig("gliding_gain", {{"in", Signal(4000, 1)}, {"gain", 0.5}},
            {.lanes = GENERATE(1, widest)});
    CHECK(rig.run(100).first() == Signal(100, 0.5));
    rig.set({{"gain", 1.5}});
    const Signal out = rig.run(3000).first();
    CHECK(std::ranges::is_sorted(out));
    CHECK(out[0] == Approx(0.5).margin(1e-4));
    CHECK(out[480] == Approx(1.4).margin(0.01));
    CHECK(out.back() == 1.5);
}

} // namespace gliding_gain_test

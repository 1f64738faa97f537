#include "luthier/harness.hpp"
#include "tests/support/catch.hpp"

namespace unit_delay_test {
using namespace luthier::harness;

TEST_CASE("unit_delay: every sample comes one frame late", "[unit_delay]") {
    Rig rig("unit_delay", {{"in", Signal{1, 2, 3}}}, {.lanes = GENERATE(1, widest), .block = 2});
    CHECK(rig.run(5).first(rig.lanes() - 1) == Signal{0, 1, 2, 3, 0});
}

TEST_CASE("unit_delay: it closes a loop of one sample", "[unit_delay]") {
    Rig rig("unit_delay");
    Signal heard;
    for (int n = 0; n < 5; ++n) {
        REQUIRE(rig.lookahead() == 1);
        heard.push_back(rig.produce(1).first()[0]);
        rig.feed("in", {n == 0 ? 1 : 0.5F * heard.back()});
        rig.consume(1);
    }
    CHECK(heard == Signal{0, 1, 0.5, 0.25, 0.125});
}

TEST_CASE("unit_delay: a reset empties one lane only", "[unit_delay]") {
    Rig rig("unit_delay", {{"in", impulse()}}, {.lanes = widest});
    rig.run(1);
    rig.reset(1);
    const Outputs out = rig.run_stepped(2);
    CHECK(out.first(0) == Signal{1, 0});
    CHECK(out.first(1) == Signal{0, 0});
}

} // namespace unit_delay_test

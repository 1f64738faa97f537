#include "luthier/harness.hpp"
#include "tests/support/catch.hpp"

namespace hold_test {
using namespace luthier::harness;

TEST_CASE("hold: it takes a sample at each upward zero crossing", "[hold]") {
    const Signal in = noise(1000);
    Rig rig("hold", {{"in", in}, {"trigger", sine(1000, 480.01, 48000)}},
            {.lanes = GENERATE(1, widest), .block = GENERATE(1, 64)});
    Signal wanted(1000);
    for (std::size_t n = 1; n < wanted.size(); ++n)
        wanted[n] = in[n < 100 ? 1 : n / 100 * 100];
    CHECK(rig.run(1000).first() == wanted);
}

TEST_CASE("hold: a trigger that is up samples once for each note", "[hold]") {
    Rig rig("hold", {{"in", Signal{1, 2, 3, 4}}, {"trigger", 1}}, {.lanes = widest});
    CHECK(rig.run(2).first() == Signal{1, 1});
    rig.reset(1);
    const Outputs out = rig.run(2);
    CHECK(out.first(0) == Signal{1, 1});
    CHECK(out.first(1) == Signal{3, 3});
}

} // namespace hold_test

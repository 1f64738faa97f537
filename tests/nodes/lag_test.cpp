#include "luthier/harness.hpp"
#include "tests/support/catch.hpp"

namespace lag_test {
using namespace luthier::harness;

TEST_CASE("lag: it is a one-pole lowpass, 3 dB down at ln(10) / (2 pi time)", "[lag]") {
    const double rate = GENERATE(44100, 96000);
    Rig rig("lag", {{"in", impulse()}, {"time", 0.005}, {"initial", 0}},
            {.rate = rate, .lanes = GENERATE(1, widest)});
    const Signal out = rig.run(5000).first();
    CHECK(gain(out, 0, rate) == Approx(1).epsilon(1e-4));
    CHECK(gain(out, std::log(10) / (2 * std::numbers::pi * 0.005), rate) ==
          Approx(std::sqrt(0.5)).epsilon(1e-4));
}

TEST_CASE("lag: a slow one keeps its time, and arrives exactly", "[lag]") {
    Rig rig("lag", {{"in", 440}, {"initial", 220}, {"time", 2}}, {.block = 4096});
    CHECK(rig.run(96000).first().back() == Approx(418).epsilon(1e-4));
    CHECK(rig.run(7 * 96000).first().back() == 440);
}

TEST_CASE("lag: a time of 0 passes the input as it is", "[lag]") {
    CHECK(Rig("lag", {{"in", noise(100)}, {"time", 0}}).run(100).first() == noise(100));
}

TEST_CASE("lag: each note starts at its own input", "[lag]") {
    Rig rig("lag", {{"in", 1}, {"time", 1 / 48000.0}}, {.lanes = widest});
    CHECK(rig.run(2).first() == Signal{1, 1});
    rig.set("in", 2);
    rig.reset(1);
    const Outputs out = rig.run(2);
    CHECK(distance(out.first(0), Signal{1.9F, 1.99F}) < 1e-6);
    CHECK(out.first(1) == Signal{2, 2});
}

} // namespace lag_test

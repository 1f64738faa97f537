#include "luthier/harness.hpp"
#include "tests/support/catch.hpp"

namespace phasor_test {
using namespace luthier::harness;

/// How far apart two places in a period are.
double apart(double a, double b) {
    return std::abs(std::remainder(a - b, 1.0));
}

TEST_CASE("phasor: after an hour it is where it should be", "[phasor][slow]") {
    // The rate does not matter, only the number of frames: 172.8 million at 48 kHz.
    const double freq = GENERATE(1 / 7000.0, 439.9);
    Rig rig("phasor", {{"freq", freq}}, {.block = 8000});
    for (int second = 0; second < 3600; ++second)
        rig.run(48000);
    CHECK(apart(rig.run(1).first()[0], freq * 3600) < 1e-7);
}

TEST_CASE("phasor: a period of whole frames ends on its frame every time", "[phasor]") {
    const int period = GENERATE(3, 7, 441, 24000);
    Rig rig("phasor", {{"freq", 48000.0 / period}}, {.lanes = GENERATE(1, widest)});
    const Signal out = rig.run(50000).first();
    int wrong = 0;
    for (std::size_t n = 0; n < out.size(); ++n)
        wrong += (out[n] == 0) != (n % static_cast<std::size_t>(period) == 0) ? 1 : 0;
    CHECK(wrong == 0);
    CHECK(peak(out) < 1);
}

TEST_CASE("phasor: a frequency signal is summed without rounding", "[phasor]") {
    Signal freq = noise(100000, 1, 9000);
    double periods = 0;
    for (float& hertz : freq)
        periods += (hertz += 5000) / 48000.0;
    Rig rig("phasor", {{"freq", freq}});
    CHECK(apart(rig.run(100001).first().back(), periods) < 1e-7);
}

TEST_CASE("phasor: a new frequency keeps the place, and a reset returns to the phase", "[phasor]") {
    Rig rig("phasor", {{"freq", 12000}, {"phase", 0.5}}, {.lanes = widest});
    rig.run(1);
    rig.set("freq", -6000, 1);
    rig.reset(2);
    const Outputs out = rig.run(3);
    CHECK(out.first(0) == Signal{0.75, 0, 0.25});
    CHECK(out.first(1) == Signal{0.75, 0.625, 0.5});
    CHECK(out.first(2) == Signal{0.5, 0.75, 0});
}

} // namespace phasor_test

#include "luthier/harness.hpp"
#include "tests/support/catch.hpp"

namespace loss_filter_test {
using namespace luthier::harness;

TEST_CASE("loss_filter: an impulse decays by the pole", "[loss_filter]") {
    Rig rig("loss_filter", {{"in", impulse()}, {"pole", 0.5}});
    CHECK(rig.run(4)["out"] == Signal{0.5, 0.25, 0.125, 0.0625});
}

TEST_CASE("loss_filter: gain and phase delay at freq are as stated", "[loss_filter]") {
    const double freq = GENERATE(55.0, 440.0, 9000.0);
    const double pole = GENERATE(0.0, 0.3, 0.9);
    Rig rig("loss_filter", {{"gain", -0.8}, {"pole", pole}, {"freq", freq}}, {.rate = 44100});
    const Signal out = impulse_response(rig, 400);
    CHECK(gain(out, freq, rig.rate()) == Approx(0.8).epsilon(1e-5));
    CHECK(phase_delay(out, freq, rig.rate()) == Approx(rig.control("phase_delay")).margin(1e-4));
}

TEST_CASE("loss_filter: it passes (1 - pole) / (1 + pole) of the energy", "[loss_filter]") {
    Rig rig("loss_filter", {{"pole", 0.6}});
    CHECK(energy(impulse_response(rig, 100)) == Approx(0.25));
}

TEST_CASE("loss_filter: each lane has its own controls", "[loss_filter]") {
    Rig rig("loss_filter", {{"in", step(2)}}, {.lanes = widest});
    rig.run(1);
    rig.set({{"gain", 2}, {"pole", 0.5}}, 1);
    const Outputs out = rig.run(2);
    CHECK(out.at("out", 0) == Signal{1, 0});
    CHECK(out.at("out", 1) == Signal{1.5, 0.75});
    CHECK(rig.control("phase_delay", 1) == Approx(1)); // pole / (1 - pole) at 0 Hz
}

TEST_CASE("loss_filter: with smooth a new gain takes that long, except at a note's start",
          "[loss_filter]") {
    Rig rig("loss_filter", {{"in", step(4000)}, {"gain", 0.25}, {"smooth", 0.01}},
            {.lanes = GENERATE(1, widest)});
    rig.set("gain", 1);
    CHECK(rig.run(1)["out"][0] == 1);
    rig.set("gain", 0);
    const Signal out = rig.run(3000)["out"];
    CHECK(out[0] > 0.999);
    CHECK(out[479] == Approx(5 * std::exp(-4)).margin(0.001));
    CHECK(out.back() == 0);
}

} // namespace loss_filter_test

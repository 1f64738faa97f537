#include <luthier/harness.hpp>

#if __has_include(<catch2/catch_all.hpp>)
#include <catch2/catch_all.hpp>
using Catch::Approx;
#else
#include <catch2/catch.hpp>
#endif

using namespace luthier::harness;

TEST_CASE("It passes half the power at the cutoff") {
    Rig rig("my_node", {{"cutoff", 500}});
    const Signal out = impulse_response(rig, 2000);
    CHECK(gain(out, 0, rig.rate()) == Approx(1).margin(1e-4));
    CHECK(gain(out, 500, rig.rate()) == Approx(std::sqrt(0.5)).margin(1e-3));
}

TEST_CASE("Each voice has its own cutoff") {
    Rig rig("my_node", {{"in", noise(1000)}, {"cutoff", 5000}}, {.lanes = widest});
    rig.set("cutoff", 50, 1);
    const Outputs out = rig.run(1000);
    CHECK(energy(out.at("out", 1)) < energy(out.at("out", 0)) / 10);
}

#include "luthier/harness.hpp"
#include "tests/support/catch.hpp"

namespace clip_grains_test {
using namespace luthier::harness;

Rig scattering(double hop, const std::vector<Clip>& clips, Inputs inputs, Options options = {}) {
    options.clips = {{"bank", clips}};
    inputs.insert({{"bank", "bank"}, {"freq", options.rate / hop}});
    return Rig("clip_grains", inputs, options);
}

TEST_CASE("clip_grains: grains add up, each with the clip and gain of its start", "[clip_grains]") {
    Rig rig = scattering(64, {{"a", step(100)}, {"b", step(10, 4)}}, {{"jitter", 0}});
    CHECK(rig.run(64).first() == step(64));
    rig.set({{"clip", 1.9}, {"gain", 0.5}});
    CHECK(rig.run(5).first() == step(5, 3));
    rig.set("gain", 0);
    CHECK(rig.run(5).first() == step(5, 3));
    CHECK(rig.run(26).first() == step(26));
    CHECK(peak(rig.run(500).first()) == 0);
}

TEST_CASE("clip_grains: the hops start with the gain and keep their fractions", "[clip_grains]") {
    Rig rig = scattering(62.5, {{"tick", {1}}}, {{"jitter", 0}, {"gain", 0}});
    CHECK(peak(rig.run(17).first()) == 0);
    rig.set("gain", 1);
    Signal expected(251);
    for (const int frame : {0, 63, 125, 188, 250})
        expected[frame] = 1;
    CHECK(rig.run(251).first() == expected);
}

TEST_CASE("clip_grains: each hop has one grain, anywhere in it, so there is no buzz",
          "[clip_grains]") {
    Rig rig = scattering(100, {{"tick", {1}}}, {});
    const Signal out = rig.run(100000).first();
    int hops_with_one = 0;
    for (int at = 0; at < 100000; at += 100)
        hops_with_one += energy(Samples(out).subspan(at, 100)) == 1 ? 1 : 0;
    CHECK(hops_with_one == 1000);
    // 1,000 random phases add up to about the root of that; regular ones would give 1,000.
    CHECK(gain(out, 480, 48000) < 3 * std::sqrt(1000));
    CHECK(rig.tail() == 100);
}

TEST_CASE("clip_grains: long clips pile up to 64 and are warned of", "[clip_grains]") {
    Rig rig = scattering(100, {{"long", step(18000)}}, {});
    CHECK(peak(rig.run(40000).first()) == 64);
    CHECK_CONTAINS(rig.warnings().at(0), "use shorter clips");
}

TEST_CASE("clip_grains: the seed alone decides the offsets, in any lane and block",
          "[clip_grains]") {
    const auto heard = [](const Options& options) {
        Rig rig = scattering(100, {{"hiss", noise(400)}}, {}, options);
        return rig.run(2000).first(rig.lanes() - 1);
    };
    CHECK(heard({}) == heard({.lanes = widest, .block = 7}));
    CHECK(heard({}) != heard({.seed = 2}));
}

} // namespace clip_grains_test

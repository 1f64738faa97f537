#include "luthier/harness.hpp"
#include "tests/support/catch.hpp"

#include <numeric>
#include <set>

namespace clip_loop_test {
using namespace luthier::harness;

constexpr int hop = 100;

Rig looping(const std::vector<Signal>& clips, Inputs inputs = {}, Options options = {}) {
    for (const Signal& clip : clips)
        options.clips["bank"].push_back({"clip", clip});
    inputs.insert({{"bank", "bank"}, {"freq", options.rate / hop}});
    return Rig("clip_loop", inputs, options);
}

/// Each sample tells its own position.
Signal counting(int frames) {
    Signal made(frames);
    std::iota(made.begin(), made.end(), 0.0F);
    return made;
}

TEST_CASE("clip_loop: units follow in order, through the mirrored copy with doubled ends",
          "[clip_loop]") {
    Rig rig = looping({counting(300)});
    rig.run(hop);
    const Signal out = rig.run(1500).first();
    const int start = static_cast<int>(out[1] > out[0] ? out[0] : 599 - out[0]);
    CHECK(start % hop == 0);
    Signal expected;
    for (int n = start; n < start + 1500; ++n)
        expected.push_back(static_cast<float>(n % 600 < 300 ? n % 600 : 599 - n % 600));
    CHECK(out == expected);
}

TEST_CASE("clip_loop: three seconds make 180 units, and each can be the start", "[clip_loop]") {
    Rig rig = looping({counting(90 * hop)});
    std::set<float> starts;
    for (int seed = 0; seed < 2000; ++seed) {
        rig.reset(0, seed);
        starts.insert(rig.run(hop + 1).first().back());
    }
    CHECK(starts.size() == 180);
}

TEST_CASE("clip_loop: a change of gain ramps over one hop and keeps the place", "[clip_loop]") {
    Rig steady = looping({noise(1000)});
    Rig changed = looping({noise(1000)}, {{"gain", 0.3}});
    steady.run(hop);
    changed.run(hop);
    changed.set("gain", 0.7);
    Signal expected = steady.run(3 * hop).first();
    for (int n = 0; n < 3 * hop; ++n)
        expected[n] *= static_cast<float>(0.3 + 0.4 * std::min((n + 0.5) / hop, 1.0));
    CHECK(distance(changed.run(3 * hop).first(), expected) < 1e-6);
    changed.set("gain", 0);
    changed.run(hop);
    CHECK(peak(changed.run(hop).first()) == 0);
}

TEST_CASE("clip_loop: another clip enters by a cosine and a sine", "[clip_loop]") {
    Rig rig = looping({step(50, 1), step(70, -2)});
    rig.run(hop);
    rig.set("clip", 1);
    Signal expected(2 * hop, -2);
    for (int n = 0; n < hop; ++n) {
        const double angle = std::numbers::pi / 2 * (n + 0.5) / hop;
        expected[n] = static_cast<float>(std::cos(angle) - 2 * std::sin(angle));
    }
    CHECK(distance(rig.run(2 * hop).first(), expected) < 1e-5);
}

TEST_CASE("clip_loop: the power holds through jumps and through plain overlaps", "[clip_loop]") {
    // A linear fade would lose 1.76 dB on jumps; an equal-power fade would add 2.14 dB without.
    const bool jumping = GENERATE(true, false);
    Rig rig = looping({noise(100000, 1), noise(100000, 2)});
    rig.run(hop);
    double whole = 0;
    double middle = 0;
    for (int k = 0; k < 5000; ++k) {
        rig.set("clip", jumping ? (k + 1) % 2 : 0);
        const Signal out = rig.run(hop).first();
        whole += energy(out) / hop / 5000;
        middle += energy(Samples(out).subspan(45, 10)) / 10 / 5000;
    }
    CHECK(10 * std::log10(3 * whole) == Approx(0).margin(0.05)); // the noise has a power of 1/3
    CHECK(10 * std::log10(3 * middle) == Approx(0).margin(0.1));
}

TEST_CASE("clip_loop: a change during a fade waits for its end", "[clip_loop]") {
    Rig rig = looping({step(10, 1), step(10, 0), step(10, 1)});
    rig.run(hop);
    rig.set("clip", 1);
    rig.run(hop / 2);
    rig.set("clip", 2);
    const Signal out = rig.run(2 * hop).first();
    CHECK(std::ranges::is_sorted(Samples(out).first(hop / 2), std::greater{}));
    CHECK(out[hop / 2] < 0.01);
    CHECK(out.back() == 1);
}

TEST_CASE("clip_loop: hysteresis holds a clip near its boundaries", "[clip_loop]") {
    Rig rig =
        looping({step(10, 0), step(10, 1), step(10, 2)}, {{"clip", 1.5}, {"hysteresis", 0.25}});
    Signal heard;
    for (const double clip : {2.2, 0.8, 0.7, 1.2, 1.3, 3.0, 50.0}) {
        CHECK(rig.warnings().empty());
        rig.set("clip", clip);
        heard.push_back(rig.run(hop + 1).first().back());
    }
    CHECK(heard == Signal{1, 1, 0, 0, 1, 2, 2});
    CHECK_CONTAINS(rig.warnings().at(0), "fewer clips");
}

TEST_CASE("clip_loop: the seed alone decides the jumps, in any lane and block", "[clip_loop]") {
    const auto heard = [](const Options& options) {
        Rig rig = looping({noise(9000, 1), noise(9000, 2)}, {}, options);
        rig.run(150);
        rig.set("clip", 1);
        return rig.run(300).first(rig.lanes() - 1);
    };
    CHECK(heard({}) == heard({.lanes = widest, .block = 7}));
    CHECK(heard({}) != heard({.seed = 2}));
}

TEST_CASE("clip_loop: a reload carries no position over to a bank of other lengths",
          "[clip_loop]") {
    CHECK(looping({step(10)}).instance().created.layout !=
          looping({step(9)}).instance().created.layout);
    CHECK_THROWS_AS(looping({Signal{}}), Refused);
}

} // namespace clip_loop_test

#include "luthier/harness.hpp"
#include "tests/support/catch.hpp"

namespace limiter_test {
using namespace luthier::harness;

TEST_CASE("limiter: below the knee it changes nothing and delays nothing", "[limiter]") {
    const Signal in = noise(500, 1, 0.69);
    Rig rig("limiter", {{"in", in}}, {.lanes = GENERATE(1, widest)});
    CHECK(rig.run(500)["out"] == in);
}

TEST_CASE("limiter: no sample passes the ceiling, not even the first", "[limiter]") {
    const double ceiling = GENERATE(1e-6, 0.3, 0.99, 1000.0);
    const double excess = GENERATE(1.01, 4.0, 1e6, 1e30);
    Rig rig("limiter", {{"in", noise(2000, 1, ceiling * excess)}, {"ceiling", ceiling}});
    const double highest = peak(rig.run(2000)["out"]);
    CHECK(highest <= ceiling);
    CHECK(highest > 0.8 * ceiling);
}

TEST_CASE("limiter: the knee is soft, and louder never comes out softer", "[limiter]") {
    Signal ramp;
    for (int n = 0; n < 400; ++n)
        ramp.push_back(0.01F * static_cast<float>(n));
    const Signal out = Rig("limiter", {{"in", ramp}}).run(400)["out"];
    for (int n = 2; n < 400; ++n) {
        CHECK(out[n] > out[n - 1]);
        CHECK(std::abs(out[n] - 2 * out[n - 1] + out[n - 2]) < 1e-3); // a hard knee gives 0.01
    }
}

TEST_CASE("limiter: a steady low tone is turned down without distortion", "[limiter]") {
    Rig rig("limiter", {{"in", sine(12000, 27.5, 48000, 3)}});
    rig.run(2000);
    const Signal gains = rig.run(10000)["gain"];
    CHECK(std::ranges::min(gains) == Approx(std::ranges::max(gains)).epsilon(1e-5));
}

TEST_CASE("limiter: it lets go after the wait and the release", "[limiter]") {
    const double release = GENERATE(0.02, 0.2);
    Rig rig("limiter",
            {{"in", impulse(0.7 * std::numbers::e)}, {"ceiling", 1}, {"release", release}},
            {.rate = 8000});
    const Signal gains = rig.run(2000)["gain"];
    CHECK(gains[199] == gains[0]);
    CHECK(static_cast<double>(std::ranges::find(gains, 1.0F) - gains.begin()) ==
          Approx((0.025 + release) * 8000).margin(2));
}

TEST_CASE("limiter: side and gain link a stereo pair", "[limiter]") {
    const Signal left = noise(500, 1, 0.5);
    Signal right = noise(500, 2, 1e4);
    Rig rig("limiter", {{"in", left}, {"side", right}});
    const Outputs out = rig.run(500);
    const Signal gains = out["gain"];
    CHECK(gains == Rig("limiter", {{"in", right}, {"side", left}}).run(500)["gain"]);
    Signal turned_down;
    for (std::size_t n = 0; n < right.size(); ++n) {
        right[n] *= gains[n];
        turned_down.push_back(left[n] * gains[n]);
    }
    CHECK(peak(right) <= 0.99);
    CHECK(out["out"] == turned_down);
}

TEST_CASE("limiter: a loud lane leaves the others alone", "[limiter]") {
    Rig rig("limiter", {{"in", step(4, 0.5)}}, {.lanes = widest});
    rig.feed("in", step(4, 10), 1);
    const Outputs out = rig.run(4);
    CHECK(out.first(0) == step(4, 0.5));
    CHECK(peak(out.first(1)) < 0.99);
}

} // namespace limiter_test

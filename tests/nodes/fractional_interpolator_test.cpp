#include "luthier/harness.hpp"
#include "tests/support/catch.hpp"

namespace fractional_interpolator_test {
using namespace luthier::harness;

constexpr const char* node = "fractional_interpolator";
constexpr std::uint64_t only_out = 1;

Signal response_of(const char* method, double delay, int frames) {
    Rig rig(node, {{"method", method}, {"delay", delay}});
    return impulse_response(rig, frames);
}

TEST_CASE("fractional_interpolator: half-sample delays have the textbook weights",
          "[fractional_interpolator]") {
    CHECK(response_of("linear", 0.25, 3) == Signal{0.75, 0.25, 0});
    CHECK(response_of("lagrange", 1.5, 5) == Signal{-0.0625, 0.5625, 0.5625, -0.0625, 0});
    // a = (1 - D) / (1 + D) = 1/3, then (1 - a^2) (-a)^n
    CHECK(distance(response_of("allpass", 0.5, 3), Signal{1 / 3.0F, 8 / 9.0F, -8 / 27.0F}) < 1e-6);
}

TEST_CASE("fractional_interpolator: a whole delay is exact", "[fractional_interpolator]") {
    for (const int delay : {0, 1, 2, 3})
        CHECK(response_of("lagrange", delay, delay + 1) == impulse(1, delay));
    CHECK(response_of("allpass", 1, 3) == Signal{0, 1, 0});
}

TEST_CASE("fractional_interpolator: lagrange follows a cubic exactly, even as the delay moves",
          "[fractional_interpolator]") {
    const auto cubic = [](double t) { return static_cast<float>((t * t * t - 30 * t) / 1000); };
    Signal in, delay;
    for (int n = 0; n < 16; ++n) {
        in.push_back(cubic(n));
        delay.push_back(0.2F * static_cast<float>(n));
    }
    Rig rig(node, {{"in", in}, {"delay", delay}},
            {.lanes = GENERATE(1, widest), .outputs_used = only_out});
    const Signal out = rig.run(16)["out"];
    for (int n = 3; n < 16; ++n)
        CHECK(out[n] == Approx(cubic(n - 0.2 * n)).margin(1e-5));
}

TEST_CASE("fractional_interpolator: phase_delay is the true one", "[fractional_interpolator]") {
    const auto [method, delay] = GENERATE(table<const char*, double>({{"linear", 0.2},
                                                                      {"linear", 0.9},
                                                                      {"lagrange", 0},
                                                                      {"lagrange", 0.3},
                                                                      {"lagrange", 1.3},
                                                                      {"lagrange", 1.9},
                                                                      {"lagrange", 2.9},
                                                                      {"allpass", 0.1},
                                                                      {"allpass", 1.9}}));
    const double freq = GENERATE(27.5, 4186.0, 20000.0);
    Rig rig(node, {{"method", method}, {"delay", delay}, {"freq", freq}});
    const double measured = phase_delay(impulse_response(rig, 1500), freq, rig.rate());
    CHECK(rig.control("phase_delay") == Approx(measured).margin(1e-4));
}

TEST_CASE("fractional_interpolator: allpass is lossless, and exact at freq",
          "[fractional_interpolator]") {
    const double delay = GENERATE(0.1, 0.5, 1.5, 2.0);
    const double freq = GENERATE(55.0, 4186.0, 9000.0);
    const bool moving = GENERATE(false, true);
    Rig rig(node,
            {{"method", "allpass"},
             {"delay", moving ? Given(step(400, delay)) : Given(delay)},
             {"freq", freq}},
            {.outputs_used = only_out});
    const Signal out = impulse_response(rig, 400);
    CHECK(energy(out) == Approx(1).epsilon(1e-5));
    CHECK(phase_delay(out, freq, rig.rate()) == Approx(delay).margin(1e-5));
}

TEST_CASE("fractional_interpolator: allpass is stable at any freq", "[fractional_interpolator]") {
    Rig rig(node, {{"method", "allpass"},
                   {"delay", GENERATE(0.1, 1.0, 2.0)},
                   {"freq", GENERATE(0.0, 12000.0, 16000.0, 24000.0, 1e9)}});
    CHECK(energy(impulse_response(rig, 1000)) == Approx(1).epsilon(1e-4));
}

TEST_CASE("fractional_interpolator: a delay out of range is refused, or held with a warning",
          "[fractional_interpolator]") {
    const auto refusal = [](const Inputs& inputs) {
        return error_from([&] { const Rig rig(node, inputs); });
    };
    CHECK_CONTAINS(refusal({{"method", "linear"}, {"delay", constant(1.5)}}), "0 to 1 samples");
    CHECK_CONTAINS(refusal({{"method", "allpass"}, {"delay", constant(0)}}), "0.1 to 2 samples");
    CHECK_CONTAINS(refusal({{"delay", Signal{}}}), "phase_delay cannot be read");

    Rig rig(node, {{"method", "linear"}, {"delay", 1}});
    CHECK(rig.warnings().empty());
    rig.set("delay", 2.5);
    CHECK(rig.warnings().size() == 1);
    CHECK(impulse_response(rig, 3) == Signal{0, 1, 0});
    CHECK(rig.control("phase_delay") == Approx(1));
}

TEST_CASE("fractional_interpolator: each lane has its own delay and past",
          "[fractional_interpolator]") {
    Rig rig(node, {{"in", Signal{1, 2, 3, 4}}, {"delay", 1}}, {.lanes = widest});
    rig.set("delay", 2, 1);
    rig.run(2);
    rig.reset(2);
    const Outputs out = rig.run(2);
    CHECK(out.first(0) == Signal{2, 3});
    CHECK(out.first(1) == Signal{1, 2});
    CHECK(out.first(2) == Signal{0, 3});
}

TEST_CASE("fractional_interpolator: with smooth it glides to a new delay",
          "[fractional_interpolator]") {
    Signal ramp(2000);
    for (int n = 0; n < 2000; ++n)
        ramp[n] = static_cast<float>(n);
    Rig rig(node,
            {{"in", ramp},
             {"method", GENERATE("linear", "lagrange", "allpass")},
             {"delay", 1},
             {"smooth", 0.01}},
            {.lanes = GENERATE(1, widest)});
    rig.run(10);
    rig.set("delay", 0.5);
    const Signal out = rig.run(1990)["out"];
    for (int n = 0; n < 1990; ++n) {
        const double t = (n + 1) / 120.0;
        REQUIRE(ramp[10 + n] - out[n] == Approx(0.5 + 0.5 * (1 + t) * std::exp(-t)).margin(0.003));
    }
}

} // namespace fractional_interpolator_test

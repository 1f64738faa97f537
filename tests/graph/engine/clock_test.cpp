#include "host/measure/signal/analysis.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

#include <cmath>
#include <numbers>

namespace luthier::test {
namespace {

/// Plays `patch` with `part` beside it as part.yaml.
Played play_with_part(const std::string& part, const std::string& patch, const Take& take) {
    Sandbox box;
    box.write("part.yaml", "format: 1\n" + part);
    return play(box.write("main.yaml", "format: 1\n" + patch).string(), take);
}

const std::string step_counter = "nodes: {count: {type: unit_delay, in: count + 1}}\nout: count";

std::vector<float> sine_wave(double freq, std::size_t frames, double delay = 0) {
    std::vector<float> samples(frames);
    for (std::size_t n = 0; n < frames; ++n)
        samples[n] = static_cast<float>(
            std::sin(2 * std::numbers::pi * freq * (static_cast<double>(n) - delay) / 48000));
    return samples;
}

} // namespace

TEST_CASE("frame n is the part's output at step n times the speed") {
    const double speed = GENERATE(1.0 / 64, 0.3, 1.0, 2.0, 3.37102, 64.0);
    const int voices = GENERATE(1, 8);
    const Played played =
        play_with_part(step_counter,
                       fmt::format("voice: {{count: {}, nodes: {{p: {{type: part.yaml, speed: "
                                   "{}}}}}, out: p}}\nout: voice",
                                   voices, speed),
                       Take{.seconds = 0.02, .block = 100}.note(60, 127, 37 / 48000.0));
    for (int n = 0; n < 900; ++n)
        REQUIRE(played.first()[37 + n] == Approx(n * speed).epsilon(1e-6).margin(1e-6));
}

TEST_CASE("with speed_smooth, a part glides to its new speed") {
    const auto steps = [](int block) {
        return play_with_part(
                   step_counter,
                   "params: {s: {default: 1, smooth: 0}}\n"
                   "nodes: {p: {type: part.yaml, speed: s, speed_smooth: 0.01}}\nout: p",
                   {.seconds = 0.06, .events = {Event::parameter(100, 0, 2)}, .block = block})
            .first();
    };
    const std::vector<float> position = steps(128);
    CHECK(position[100] == 100);
    for (int n = 0; n < 2700; ++n) {
        const double t = (n + 1) / 120.0; // the step response of two equal one-poles
        REQUIRE(position[101 + n] - position[100 + n] ==
                Approx(2 - (1 + t) * std::exp(-t)).margin(0.003));
    }
    CHECK(steps(7) == position);
}

TEST_CASE("each voice has its own speed, which can change while it sounds") {
    Take take{.seconds = 0.01, .events = {Event::parameter(100, 0, 3)}};
    const Played played = play_with_part(step_counter, R"(
params: {p: {default: 1, smooth: 0}}
voice: {nodes: {p2: {type: part.yaml, speed: p * note.key / 4}}, out: p2}
out: voice)",
                                         take.note(2).note(5));
    CHECK(played.first()[100] == Approx(100 * 1.75));
    CHECK(played.first()[200] == Approx(400 * 1.75));
}

TEST_CASE("hertz keep their meaning on another clock") {
    const Played played =
        play_with_part("nodes: {s: {type: sine_table, freq: 1000}}\nout: s",
                       "nodes: {p: {type: part.yaml, speed: 2.7, resample: bandlimited}}\nout: p",
                       {.seconds = 0.02});
    const std::vector<float> expected = sine_wave(1000, 960);
    for (int n = 30; n < 960; ++n)
        REQUIRE(played.first()[n] == Approx(expected[n]).margin(1e-4));
}

TEST_CASE("a signal passes through late by the stated latency, alike at every block size") {
    const double speed = GENERATE(0.11, 0.5, 1.0, 1.3, 2.0, 4.0, 17.5);
    const std::string method = GENERATE("linear", "bandlimited");
    CAPTURE(speed, method);
    const std::string patch = fmt::format("nodes: {{p: {{type: part.yaml, input: input, speed: {}, "
                                          "resample: {}}}}}\nout: [p, p.latency]",
                                          speed, method);
    Take take{.seconds = 0.03, .input = sine_wave(100, 1440)};
    const Played played = play_with_part("out: input", patch, take);
    const std::vector<float> expected = sine_wave(100, 1440, played.channels[1][0]);
    for (int n = 800; n < 1440; ++n)
        REQUIRE(played.first()[n] == Approx(expected[n]).margin(method == "linear" ? 2e-3 : 1e-4));
    take.block = 7;
    CHECK(played.first() == play_with_part("out: input", patch, take).first());
}

TEST_CASE("oversampling keeps a cube's third harmonic from folding back") {
    const auto folded = [](const char* clock) {
        const Played played = play_with_part(
            "out: input^3",
            fmt::format(
                "voice: {{nodes: {{p: {{type: part.yaml, in: input{}}}}}, out: p}}\nout: voice",
                clock),
            Take{.seconds = 0.1, .input = sine_wave(13000, 4800)}.note(60));
        return decibels(amplitude_at(excerpt(played.first(), 48000, 0.02), 48000, 9000));
    };
    CHECK(folded("") == Approx(decibels(0.25)).margin(0.1));
    CHECK(folded(", speed: 2, resample: bandlimited") < -95);
    CHECK(folded(", speed: 2.5, resample: bandlimited") < -95);
}

TEST_CASE("a speed out of range is refused if constant, and otherwise clamped with a warning") {
    for (const char* speed : {"0", "-1", "65"})
        CHECK_CONTAINS(
            error_from([&] {
                play_with_part(
                    step_counter,
                    fmt::format("nodes: {{p: {{type: part.yaml, speed: {}}}}}\nout: p", speed), {});
            }),
            "main.yaml:2:37: error: 'speed' runs from 1/64 to 64");
    const Played played = play_with_part(
        step_counter, "params: {s: -1}\nnodes: {p: {type: part.yaml, speed: s}}\nout: p",
        {.seconds = 0.01});
    CHECK(played.first()[128] == 2);
    CHECK_CONTAINS(played.notices, "warning: the speed of 'p' was -1");
}

TEST_CASE("wild changes of speed stay bounded and independent of the block size") {
    const std::string method = GENERATE("linear", "bandlimited");
    Take take{.seconds = 0.05, .input = sine_wave(50, 2400)};
    for (int i = 1; i < 40; ++i)
        take.events.push_back(Event::parameter(i * 59, 0, std::pow(2, i * 5 % 13 - 6)));
    const std::string patch = "params: {s: {default: 1, smooth: 0}}\nout: p\n"
                              "nodes: {p: {type: part.yaml, in: input, speed: s, resample: " +
                              method + "}}";
    const Played played = play_with_part("out: input", patch, take);
    CHECK(peak(played.first()) < 1.5);
    take.block = 1;
    CHECK(played.first() == play_with_part("out: input", patch, take).first());
}

TEST_CASE("a speed that is not a number is held at the lowest that it can otherwise be") {
    const Played played =
        play_with_part(step_counter,
                       "params: {s: {default: -1, min: -1, max: 1}}\nout: p\n"
                       "nodes: {p: {type: part.yaml, speed: 1 + sqrt(s), resample: bandlimited}}",
                       {.seconds = 0.01});
    CHECK(played.first()[400] == Approx(400).epsilon(1e-4));
    CHECK_CONTAINS(played.notices, "the speed of 'p' was");
}

TEST_CASE("a parameter glides as smoothly on another clock") {
    const std::string speed = GENERATE("0.25", "4");
    const Played played = play_with_part(
        "inputs: {g: 0}\nnodes: {one: {type: unit_delay, in: 1}}\nout: g * one",
        "params: {g: 0}\nnodes: {p: {type: part.yaml, g: g, speed: " + speed + "}}\nout: p",
        {.seconds = 0.03, .events = {Event::parameter(96, 0, 1)}});
    for (int k = 0; k < 960; ++k)
        REQUIRE(played.first()[96 + k] == Approx(k / 960.0).margin(0.005));
}

} // namespace luthier::test

#include "luthier/harness.hpp"
#include "tests/support/catch.hpp"

#include <numeric>

namespace delay_line_test {
using namespace luthier::harness;

Signal counting(int frames) {
    Signal samples(frames);
    std::iota(samples.begin(), samples.end(), 1.0F);
    return samples;
}

TEST_CASE("delay_line: every sample comes out `length` frames later, many times round the ring",
          "[delay_line]") {
    const int length = GENERATE(1, 15, 16, 17, 96, 97, 500);
    const int block = GENERATE(1, 7, 16, 128);
    const bool stepped = GENERATE(false, true);
    Rig rig("delay_line", {{"in", counting(2500)}, {"length", constant(length + 0.9)}},
            {.lanes = GENERATE(1, widest), .block = block});
    Signal expected = counting(2500 - length);
    expected.insert(expected.begin(), length, 0.0F);
    CAPTURE(length, block, stepped, rig.lanes());
    CHECK(((stepped ? rig.run_stepped(2500) : rig.run(2500)).first(rig.lanes() - 1) == expected));
}

TEST_CASE("delay_line: lookahead and tail are its length", "[delay_line]") {
    Rig rig("delay_line", {{"length", within(1, 100, 0.29 * 100)}}, {.lanes = widest});
    CHECK(rig.lookahead() == 29);
    CHECK(rig.tail() == 29);
}

TEST_CASE("delay_line: a longer length reaches further into the same past", "[delay_line]") {
    Rig rig("delay_line", {{"in", counting(200)}, {"length", within(1, 90, 10)}});
    rig.run(100);
    rig.set("length", 90);
    CHECK(rig.run(2).first() == Signal{11, 12});
}

TEST_CASE("delay_line: a length beyond max_length is clamped with a warning", "[delay_line]") {
    Rig rig("delay_line", {{"in", impulse()}, {"length", 50}, {"max_length", 3}});
    CHECK(rig.run(5).first() == Signal{0, 0, 0, 1, 0});
    CHECK(rig.warnings().size() == 1);
}

TEST_CASE("delay_line: a length that is a signal reads between samples", "[delay_line]") {
    Rig rig("delay_line", {{"in", counting(8)}, {"length", Signal{1, 1, 1, 1, 1.5, 2.25, -7, 4}}},
            {.lanes = GENERATE(1, widest)});
    CHECK(rig.run(8).first() == Signal{0, 1, 2, 3, 3.5, 3.75, 6, 4});
}

TEST_CASE("delay_line: a reset empties one lane only", "[delay_line]") {
    Rig rig("delay_line", {{"in", impulse()}, {"length", constant(2)}}, {.lanes = widest});
    rig.run(1);
    rig.reset(1);
    const Outputs out = rig.run(2);
    CHECK(out.first(0) == Signal{0, 1});
    CHECK(out.first(1) == Signal{0, 0});
}

TEST_CASE("delay_line: rounding in a length's arithmetic costs no sample", "[delay_line]") {
    for (int ms = 1; ms <= 100; ++ms) {
        Rig rig("delay_line", {{"length", constant(ms / 1000.0 * 48000)}});
        CHECK(rig.lookahead() == 48U * ms);
        CHECK(rig.warnings().empty());
    }
}

TEST_CASE("delay_line: a swept length without a bound asks for max_length", "[delay_line]") {
    CHECK(Rig("delay_line", {{"length", Signal{2}}}).warnings().size() == 1);
    CHECK(Rig("delay_line", {{"length", Signal{2}}, {"max_length", 9}}).warnings().empty());
}

TEST_CASE("delay_line: nothing from before a reset comes out, however it is read", "[delay_line]") {
    const bool swept = GENERATE(false, true);
    Inputs inputs{{"in", counting(2000)}, {"max_length", 300}};
    inputs.emplace("length", swept ? Given(noise(1000, 1, 300)) : Given(3));
    if (!swept)
        inputs.emplace("smooth", GENERATE(0.0, 0.001));
    const Options options{.lanes = GENERATE(1, widest)};
    const auto new_note = [&](Rig& rig) {
        rig.feed("in", counting(600));
        if (swept)
            rig.feed("length", noise(600, 2, 300));
        rig.run(20);
        if (!swept)
            rig.set("length", 290);
        return rig.run(580).first();
    };
    Rig unused("delay_line", inputs, options);
    Rig used("delay_line", inputs, options);
    used.run(777);
    used.reset();
    CHECK(new_note(used) == new_note(unused));
}

TEST_CASE("delay_line: a reset leaves the ring alone, so its cost does not grow", "[delay_line]") {
    Rig rig("delay_line", {{"in", counting(20000)}, {"length", constant(10000)}});
    rig.run(20000);
    const std::vector<unsigned char> before(rig.state().begin(), rig.state().end());
    rig.reset();
    CHECK(std::inner_product(before.begin(), before.end(), rig.state().begin(), 0, std::plus{},
                             std::not_equal_to{}) < 64);
    CHECK(peak(rig.run(10000).first()) == 0);
}

TEST_CASE("delay_line: with smooth it glides to a new length, and then is exact", "[delay_line]") {
    const auto [from, to] = GENERATE(table<int, int>({{20, 120}, {120, 20}, {5, 1}}));
    const auto delays = [from = from, to = to](const Options& options, bool stepped) {
        Rig rig("delay_line",
                {{"in", counting(3000)}, {"length", within(1, 200, from)}, {"smooth", 0.01}},
                options);
        rig.run(200);
        rig.set("length", to);
        Signal out = (stepped ? rig.run_stepped(2800) : rig.run(2800)).first();
        for (int n = 0; n < 2800; ++n) // a ramp shows its own delay
            out[n] = static_cast<float>(201 + n) - out[n];
        return out;
    };
    const Signal delay = delays({}, false);
    for (int n = 0; n < 2800; ++n) {
        const double t = (n + 1) / 120.0; // the step response of two equal one-poles
        REQUIRE(delay[n] == Approx(to + (from - to) * (1 + t) * std::exp(-t)).margin(0.2));
    }
    CHECK(delay.back() == static_cast<float>(to));
    CHECK(delays({.block = 1}, false) == delay);
    CHECK(delays({.lanes = widest, .block = 37}, true) == delay);
}

TEST_CASE("delay_line: a gliding length reads a tone without distortion", "[delay_line]") {
    Rig rig("delay_line",
            {{"in", sine(9000, 1000, 48000)}, {"length", within(1, 999, 480)}, {"smooth", 0.1}});
    rig.run(1000);
    rig.set("length", 960);
    const Signal out = rig.run(8000).first();
    // Three samples of a sine predict each other; at a jump they would not.
    const double twice_cosine = 2 * std::cos(2 * std::numbers::pi * 1000 / 48000);
    for (int n = 2; n < 8000; ++n)
        REQUIRE(std::abs(out[n] - twice_cosine * out[n - 1] + out[n - 2]) < 0.006);
}

TEST_CASE("delay_line: a signal cannot be smoothed", "[delay_line]") {
    CHECK_CONTAINS(error_from([] {
                       Rig("delay_line", {{"length", Signal{2}}, {"smooth", 1}});
                   }),
                   "cannot be smoothed");
}

} // namespace delay_line_test

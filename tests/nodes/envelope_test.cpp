#include "luthier/harness.hpp"
#include "tests/support/catch.hpp"

namespace envelope_test {
using namespace luthier::harness;

/// At one frame a second, times count frames.
Rig envelope(const Inputs& inputs, int lanes = 1, int block = 64) {
    return Rig("envelope", inputs, {.rate = 1, .lanes = lanes, .block = block});
}

Signal next(Rig& rig, int frames) {
    return rig.run(frames).first();
}

TEST_CASE("envelope: ADSR runs straight lines and ends at exactly 0", "[envelope]") {
    Rig rig = envelope({{"attack", 4}, {"decay", 2}, {"sustain", 0.5}, {"release", 2}},
                       GENERATE(1, widest));
    CHECK(next(rig, 9) == Signal{0, 0.25, 0.5, 0.75, 1, 0.75, 0.5, 0.5, 0.5});
    rig.set("gate", 0);
    CHECK(next(rig, 4) == Signal{0.5, 0.25, 0, 0});
}

TEST_CASE("envelope: attack and release alone hold at 1", "[envelope]") {
    Rig rig("envelope", {{"attack", 0.005}, {"release", 0.2}});
    const Signal held = next(rig, 9000);
    CHECK(held[120] == Approx(0.5));
    CHECK(Signal(held.begin() + 240, held.end()) == step(8760));
    rig.set("gate", 0);
    const Signal released = next(rig, 9601);
    CHECK(released[9599] > 0);
    CHECK(released[9600] == 0);
}

TEST_CASE("envelope: the gate turns it round without a jump", "[envelope]") {
    const Signal gate{0, 1, 1, 0, 0, 1, 1, 1, 1, 1, 1};
    const Signal wanted{0, 0, 0.25, 0.5, 0.375, 0.25, 0.4375, 0.625, 0.8125, 1, 1};
    const int lanes = GENERATE(1, widest);
    Rig swept = envelope({{"gate", gate}, {"attack", 4}, {"release", 4}}, lanes);
    CHECK(next(swept, 11) == wanted);
    Rig stepped = envelope({{"gate", 0}, {"attack", 4}, {"release", 4}}, lanes);
    for (std::size_t n = 0; n < gate.size(); ++n) {
        stepped.set("gate", gate[n]);
        CHECK(next(stepped, 1)[0] == wanted[n]);
    }
}

TEST_CASE("envelope: times of zero jump", "[envelope]") {
    Rig rig = envelope({{"attack", 0}, {"decay", 0}, {"sustain", 0.25}, {"release", 0}});
    CHECK(next(rig, 2) == Signal{0.25, 0.25});
    rig.set("gate", 0);
    CHECK(next(rig, 1) == Signal{0});
}

TEST_CASE("envelope: points may be negative, jump, and ignore the gate's fall", "[envelope]") {
    Rig rig = envelope({{"points", Rows{{0, 1}, {2, -1}, {2, 4}, {4, 2}}}});
    CHECK(next(rig, 1) == Signal{1});
    rig.set("gate", 0);
    CHECK(next(rig, 5) == Signal{0, 4, 3, 2, 2});
}

TEST_CASE("envelope: a stretched ramp is right to a fraction of a frame", "[envelope]") {
    const double period = GENERATE(0.4, 10.0, 10.37, 1745.45);
    Rig rig = envelope({{"points", Rows{{0, 1}, {1, -1}, {1.5, 0}}}, {"stretch", period}});
    Signal wanted;
    for (int n = 0; n < 3000; ++n) {
        const double t = n / period;
        wanted.push_back(static_cast<float>(t < 1 ? 1 - 2 * t : std::min(2 * t - 3, 0.0)));
    }
    CHECK(distance(next(rig, 3000), wanted) < 1e-6);
}

TEST_CASE("envelope: it waits at the sustain point", "[envelope]") {
    Inputs inputs{{"points", Rows{{0, 0}, {2, 1}, {3, 2}, {5, 0}}}, {"sustain_point", 1}};
    const bool fades = GENERATE(false, true);
    if (fades)
        inputs.emplace("release", 4);
    Rig rig = envelope(inputs);
    CHECK(next(rig, 5) == Signal{0, 0.5, 1, 1, 1});
    rig.set("gate", 0);
    CHECK(next(rig, 5) == (fades ? Signal{1, 0.75, 0.5, 0.25, 0} : Signal{1, 2, 1, 0, 0}));
}

TEST_CASE("envelope: a last point that sustains is faded out", "[envelope]") {
    Rig rig = envelope({{"points", Rows{{1, 3}}}, {"sustain_point", 0}});
    CHECK(next(rig, 3) == Signal{0, 3, 3});
    rig.set("gate", 0);
    CHECK(next(rig, 2) == Signal{3, 0});
}

TEST_CASE("envelope: a loop keeps a fractional period", "[envelope]") {
    const double period = 7.3;
    Rig rig = envelope({{"points", Rows{{0, 0}, {0.5, 1}, {1, 0}}},
                        {"loop_point", 0},
                        {"sustain_point", 2},
                        {"stretch", period}});
    Signal wanted;
    for (int n = 0; n < 20000; ++n)
        wanted.push_back(static_cast<float>(1 - std::abs(2 * std::fmod(n / period, 1) - 1)));
    CHECK(distance(next(rig, 20000), wanted) < 1e-6);
    rig.set("stretch", 0); // a loop that takes no time must not hang
    CHECK(next(rig, 2) == Signal{0, 0});
}

TEST_CASE("envelope: controls act on the running segment", "[envelope]") {
    Rig rig = envelope({{"attack", 4}, {"decay", 0}});
    CHECK(next(rig, 2) == Signal{0, 0.25});
    rig.set("stretch", 2);
    CHECK(next(rig, 5) == Signal{0.5, 0.625, 0.75, 0.875, 1});
    rig.set("sustain", 0.25);
    CHECK(next(rig, 1) == Signal{0.25});
}

TEST_CASE("envelope: a curve is an exponential that lands on its target", "[envelope]") {
    const double curve = GENERATE(-20.0, 0.001, 7.0, 20.0);
    Rig rig = envelope({{"points", Rows{{0, 1}, {100, 0}}}, {"curve", curve}}, GENERATE(1, widest));
    Signal wanted(102);
    for (int n = 0; n < 100; ++n)
        wanted[n] = static_cast<float>(1 - std::expm1(-curve * n / 100) / std::expm1(-curve));
    const Signal out = next(rig, 102);
    CHECK(distance(out, wanted) < 3e-5);
    CHECK(*std::ranges::min_element(out) == 0);
}

TEST_CASE("envelope: a segment of any length is within 1e-5, and never passes its target",
          "[envelope]") {
    const double curve = GENERATE(-20.0, -3.0, 0.0, 0.6, 6.0, 20.0);
    const double length = GENERATE(2.5, 37.0, 5000.2, 150000.001);
    const bool rises = GENERATE(false, true);
    const double from = rises ? 0 : 1;
    Rig rig = envelope({{"points", Rows{{0, from}, {length, 1 - from}}}, {"curve", curve}}, 1, 999);
    Signal wanted(static_cast<std::size_t>(length) + 3);
    for (std::size_t n = 0; n < wanted.size(); ++n) {
        const double x = std::min(static_cast<double>(n) / length, 1.0);
        const double bent = curve == 0 ? x : std::expm1(-curve * x) / std::expm1(-curve);
        wanted[n] = static_cast<float>(rises ? bent : 1 - bent);
    }
    const Signal out = next(rig, static_cast<int>(wanted.size()));
    CAPTURE(curve, length, rises);
    CHECK(distance(out, wanted) < 1e-5);
    CHECK(*std::ranges::min_element(out) == 0);
    CHECK(*std::ranges::max_element(out) == 1);
}

TEST_CASE("envelope: it has a tail while it is on its way to silence, and only then",
          "[envelope]") {
    Rig held = envelope({{"attack", 0}, {"decay", 10}, {"sustain", 0.5}, {"release", 100}});
    held.run(5);
    CHECK(held.tail() == 0);
    held.set("gate", 0);
    held.run(99);
    CHECK(held.tail() >= 100);
    held.run(2);
    CHECK(held.tail() == 0);

    Rig one_shot = envelope({{"points", Rows{{0, 1}, {50, 0.5}, {100, 0}}}});
    CHECK(one_shot.tail() >= 100);
    one_shot.run(101);
    CHECK(one_shot.tail() == 0);

    Rig looping = envelope(
        {{"points", Rows{{0, 0}, {5, 1}, {10, 0}}}, {"loop_point", 0}, {"sustain_point", 2}});
    looping.run(7);
    CHECK(looping.tail() == 0);
}

TEST_CASE("envelope: its tail covers a silence that sound follows", "[envelope]") {
    Rig rig = envelope({{"points", Rows{{0, 1}, {2, 0}, {50, 0}, {52, 1}, {54, 0}, {90, 0}}}});
    rig.run(10);
    CHECK(rig.tail() >= 48);
    rig.run(50);
    CHECK(rig.tail() == 0);
}

TEST_CASE("envelope: blocks, other lanes and repeated controls change no bit", "[envelope]") {
    const Inputs inputs{{"gate", GENERATE(Given(1), Given(sine(900, 0.0031, 1)))},
                        {"points", Rows{{3.3, 1}, {17.9, -0.3}, {41.2, 0.7}, {77.7, 0}}},
                        {"loop_point", 0},
                        {"sustain_point", 2},
                        {"curve", GENERATE(0, 3)}};
    Rig single = envelope(inputs, 1, 1);
    Signal wanted;
    for (int n = 0; n < 900; ++n) {
        single.set("stretch", 1);
        wanted.push_back(next(single, 1)[0]);
    }
    Rig narrow = envelope(inputs, 1, 500);
    CHECK(next(narrow, 900) == wanted);
    Rig wide = envelope(inputs, widest);
    wide.set("stretch", 0.37, 1);
    CHECK(next(wide, 900) == wanted);
}

TEST_CASE("envelope: a reload keeps state only for as many points", "[envelope]") {
    const auto layout = [](const Rows& points) {
        return envelope({{"points", points}}).instance().created.layout;
    };
    CHECK(layout({{0, 0}, {1, 1}}) == layout({{0, 1}, {2, 0}}));
    CHECK(layout({{0, 0}, {1, 1}}) != layout({{0, 0}}));
}

TEST_CASE("envelope: inputs that contradict each other are refused", "[envelope]") {
    const auto refusal = [](const Inputs& inputs) { return error_from([&] { envelope(inputs); }); };
    const Rows ramp{{0, 0}, {1, 1}};
    CHECK_CONTAINS(refusal({{"points", List{1, 2}}}), "[[seconds, level]");
    CHECK_CONTAINS(refusal({{"points", Rows{{1, 0}, {0.5, 1}}}}), "lower than the one before");
    CHECK_CONTAINS(refusal({{"points", ramp}, {"attack", 1}}), "either");
    CHECK_CONTAINS(refusal({{"sustain_point", 1}}), "not given");
    CHECK_CONTAINS(refusal({{"points", ramp}, {"sustain_point", constant(2)}}), "no such point");
    CHECK_CONTAINS(refusal({{"points", ramp}, {"loop_point", constant(0)}}), "needs a sustain");
}

} // namespace envelope_test

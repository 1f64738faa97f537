#include "luthier/harness.hpp"
#include "tests/support/catch.hpp"

namespace sine_table_test {
using namespace luthier::harness;

constexpr double turn = 2 * std::numbers::pi;
/// An odd number of 2^-20 turns a frame: the accumulator holds it exactly and visits every angle.
constexpr double exact_freq = 48000.0 * 9611 / (1 << 20);

TEST_CASE("sine_table: the computed sine errs by less than -120 dB", "[sine_table]") {
    const double freq = GENERATE(as<double>{}, exact_freq, -exact_freq, 48000 + exact_freq, 0);
    Rig rig("sine_table", {{"freq", freq}}, {.lanes = GENERATE(1, widest)});
    const Signal out = rig.run(5000).first();
    CHECK(out[0] == 0);
    CHECK(distance(out, sine(5000, freq, 48000)) < 1e-6);
    CHECK(peak(out) <= 1);
}

TEST_CASE("sine_table: phase adds to the angle, within -100 dB", "[sine_table]") {
    const double reach = GENERATE(3.0, 45.0, 100.0);
    const Signal phase = noise(5000, 1, reach);
    Rig rig("sine_table", {{"freq", exact_freq}, {"phase", within(-reach, reach, phase)}},
            {.lanes = GENERATE(1, widest)});
    Signal wanted(phase.size());
    for (std::size_t n = 0; n < phase.size(); ++n)
        wanted[n] = static_cast<float>(
            std::sin(turn * exact_freq * static_cast<double>(n) / 48000 + phase[n]));
    CHECK(distance(rig.run(5000).first(), wanted) < 1e-5);
}

TEST_CASE("sine_table: a phase or frequency of any size stays in range", "[sine_table]") {
    const Signal huge = noise(300, 2, GENERATE(1e5, 1e7, 1e9, 1e15, 1e38));
    Rig rig("sine_table", {{"freq", huge}, {"phase", huge}, {"size", GENERATE(0, 100)}});
    CHECK(peak(rig.run(300).first()) <= 1);
}

TEST_CASE("sine_table: the pitch holds for a million frames", "[sine_table]") {
    Rig rig("sine_table", {{"freq", 440}}, {.block = 4096});
    rig.run(48000 * 21);
    // The step is within 2^-33 turns of the truth.
    CHECK(std::abs(rig.run(1).first()[0]) < turn * 48000 * 21 * 0x1p-33 + 1e-6);
}

TEST_CASE("sine_table: a frequency signal is integrated", "[sine_table]") {
    const Signal freq = sine(2000, 30, 48000, 5000);
    Rig rig("sine_table", {{"freq", freq}}, {.lanes = GENERATE(1, widest)});
    Signal wanted;
    double angle = 0;
    for (const float hertz : freq) {
        wanted.push_back(static_cast<float>(std::sin(angle)));
        angle += turn * hertz / 48000;
    }
    CHECK(distance(rig.run(2000).first(), wanted) < 1e-4);
}

TEST_CASE("sine_table: a new frequency keeps the angle, and a reset clears it", "[sine_table]") {
    Rig rig("sine_table", {{"freq", 12000}}, {.lanes = widest});
    rig.run(1);
    rig.set("freq", 0, 1);
    rig.reset(2);
    const Outputs out = rig.run(3);
    CHECK(distance(out.first(0), Signal{1, 0, -1}) < 1e-6);
    CHECK(distance(out.first(1), Signal{1, 1, 1}) < 1e-6);
    CHECK(distance(out.first(2), Signal{0, 1, 0}) < 1e-6);
}

TEST_CASE("sine_table: a table errs as theory says", "[sine_table]") {
    const int size = GENERATE(64, 1000);
    const double gap = turn / size;
    const auto error = [&](const char* interpolation) {
        Rig rig("sine_table",
                {{"freq", exact_freq}, {"size", size}, {"interpolation", interpolation}},
                {.lanes = widest});
        return distance(rig.run(5000).first(), sine(5000, exact_freq, 48000));
    };
    CHECK(error("none") == Approx(gap).epsilon(0.03));
    CHECK(error("linear") == Approx(gap * gap / 8).epsilon(0.03));
}

TEST_CASE("sine_table: a plain table holds each entry, and takes a phase", "[sine_table]") {
    Rig rig("sine_table",
            {{"freq", 6000}, {"phase", -turn * 3 / 16}, {"size", 4}, {"interpolation", "none"}});
    CHECK(distance(rig.run(8).first(), Signal{-1, -1, 0, 0, 1, 1, 0, 0}) < 1e-7);
}

TEST_CASE("sine_table: the block size changes no bit", "[sine_table]") {
    const Inputs inputs{{"freq", GENERATE(Given(441.3), Given(noise(500, 3, 9000)))},
                        {"phase", noise(500, 4, 20)}};
    const Signal single = Rig("sine_table", inputs, {.block = 1}).run(500).first();
    CHECK(Rig("sine_table", inputs, {.block = 77}).run(500).first() == single);
    CHECK(Rig("sine_table", inputs, {.lanes = widest}).run(500).first() == single);
}

TEST_CASE("sine_table: a table that makes no sense is refused", "[sine_table]") {
    CHECK_CONTAINS(error_from([] { Rig("sine_table", {{"interpolation", "none"}}); }), "size");
    CHECK_CONTAINS(error_from([] { Rig("sine_table", {{"size", 2}}); }), "at least 4");
}

} // namespace sine_table_test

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

} // namespace delay_line_test

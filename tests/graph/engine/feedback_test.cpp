#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

#include <fmt/core.h>

#include <cmath>

namespace luthier::test {
namespace {

std::string echo_patch(int length) {
    return fmt::format(R"(
format: 1
name: Echo
params:
  feedback: {{default: 0.5, min: 0, max: 0.99, cc: 1, doc: Level of each repeat}}
nodes:
  line:
    type: delay_line
    in: input + feedback * line
    length: {}          # samples: line[n] = in[n - 10]
out: line
)",
                       length);
}

std::vector<Profile::Loop> loops_of(const std::string& patch, Take take = {.seconds = 0.064}) {
    take.engine.profile = true;
    Engine engine(load(patch), take.engine);
    play(engine, take);
    return engine.profile().loops;
}

} // namespace

TEST_CASE("an echo of any length halves on each of its own frames, at any block size") {
    const int length = GENERATE(1, 2, 3, 10, 15, 16, 17, 127, 128, 129, 1000);
    const int block = GENERATE(1, 7, 64, 128, 4096);
    CAPTURE(length, block);
    std::vector<float> expected(4800);
    for (int repeat = 1; repeat * length < 4800 && repeat < 128; ++repeat)
        expected[repeat * length] = std::ldexp(1.0F, 1 - repeat);
    CHECK(play(echo_patch(length), {.seconds = 0.1, .input = {1}, .block = block}).first() ==
          expected);
}

TEST_CASE("a loop through a voice and back is as exact as any other") {
    const std::string patch = R"(
format: 1
voice: {count: 4, out: note.velocity * line}
nodes:
  line: {type: delay_line, in: input + voice / 4, length: 5}
out: line
)";
    const int block = GENERATE(1, 128);
    const Played played =
        play(patch, Take{.seconds = 0.001, .input = {1}, .block = block}.note(60).note(64));
    CHECK(played.first()[5] == 1);
    CHECK(played.first()[10] == 0.5F);
    CHECK(played.first()[15] == 0.25F);
}

TEST_CASE("a loop runs in steps of its delay") {
    const auto loops = loops_of(echo_patch(32));
    REQUIRE(loops.size() == 1);
    CHECK(loops[0].mean_step == 32);
}

TEST_CASE("a short delay in series with a long one does not shorten the step") {
    const auto loops = loops_of(R"(
format: 1
nodes:
  line: {type: delay_line, in: input + (line + older) / 2, length: 64}
  older: {type: unit_delay, in: line}
out: line
)");
    REQUIRE(loops.size() == 1);
    CHECK(loops[0].mean_step == 64);
}

TEST_CASE("a one-sample loop inside a long one is the only part that runs sample by sample") {
    const auto loops = loops_of(R"(
format: 1
nodes:
  line: {type: delay_line, in: input + smooth / 2, length: 64}
  smooth: {type: unit_delay, in: (line + smooth) / 2}
out: line
)");
    REQUIRE(loops.size() == 2);
    CHECK(loops[0].nodes == std::vector<std::string>{"line", "smooth"});
    CHECK(loops[0].mean_step == 64);
    CHECK(loops[1].nodes == std::vector<std::string>{"smooth"});
    CHECK(loops[1].mean_step == 1);
}

TEST_CASE("a delay whose length is a signal of its own loop still runs in order") {
    const std::string patch = R"yaml(
format: 1
nodes:
  line: {type: delay_line, in: input + line / 2, length: "20 + clamp(last, 0, 1)"}
  last: {type: unit_delay, in: line}
out: line
)yaml";
    const Played whole = play(patch, {.seconds = 0.01, .input = {1}});
    CHECK(whole.first()[20] == 1);
    CHECK(whole.first()[21] == 1); // the first repeat lengthens the line by one sample
    CHECK(whole.first() == play(patch, {.seconds = 0.01, .input = {1}, .block = 1}).first());
}

TEST_CASE("groups that take turns in a one-sample loop sound as they do one by one") {
    const auto patch = [](int count) {
        return "format: 1\nout: voice\nvoice:\n  count: " + std::to_string(count) +
               "\n  nodes:\n    last: {type: unit_delay, in: tone}\n"
               "    tone: {type: sine_table, freq: note.freq, phase: last}\n"
               "  out: tone * (note.key == 100)";
    };
    for (const int others : {16, 40, 90}) {
        Take take{.seconds = 0.01};
        for (int key = 0; key < others; ++key)
            take.note(key);
        CHECK(play(patch(99), take.note(100)).channels ==
              play(patch(2), Take{.seconds = 0.01}.note(100)).channels);
    }
}

} // namespace luthier::test

#include "host/measure/signal/analysis.hpp"
#include "tests/graph/voices/probe.hpp"
#include "tests/support/catch.hpp"

#include <cmath>

namespace luthier::test {

TEST_CASE("notes begin and end on their frames") {
    const std::vector<float> sum = keys({on(5, 60), on(131, 7), off(256, 60), on(300, 7, 1, 0)});
    CHECK(std::vector{sum[4], sum[5], sum[130], sum[131], sum[255], sum[256], sum[299], sum[300]} ==
          std::vector<float>{0, 60, 60, 67, 67, 7, 7, 0});
}

TEST_CASE("a note of no length is still seen, for one frame") {
    const std::vector<float> sum = keys({on(5, 60), off(5, 60)});
    CHECK(std::vector{sum[4], sum[5], sum[6]} == std::vector<float>{0, 60, 0});
}

TEST_CASE("at the limit the released voice goes first, then the pedalled, then the oldest") {
    const Played played = probe("note.key",
                                {on(0, 1), on(1, 2), on(2, 4, 2), on(3, 8), cc(4, 64, 127, 2),
                                 off(5, 4, 2), off(6, 8), on(500, 16), on(1000, 32), on(1500, 64)},
                                "count: 4");
    CHECK(played.first()[999] == 1 + 2 + 4 + 16);
    CHECK(played.first()[1499] == 1 + 2 + 16 + 32);
    CHECK(played.first()[1999] == 2 + 16 + 32 + 64);
    CHECK(played.counts.stolen == 3);
    CHECK(played.counts.notes == 7);
}

TEST_CASE("a stolen voice fades in 5 ms while the new note starts on time") {
    const int count = GENERATE(1, 16, 64);
    std::vector<Event> events;
    for (int i = 0; i < count; ++i) {
        events.push_back(on(0, i));
        events.push_back(on(1000, i, 2));
    }
    const Played played = play(fmt::format("format: 1\nvoice: {{count: {}, out: [note.channel == "
                                           "1, note.channel == 2]}}\nout: [voice, 'voice[1]']",
                                           count),
                               {.seconds = 0.05, .events = events});
    CHECK(played.channels[1][999] == 0);
    CHECK(played.channels[1][1000] == Approx(count));
    for (int k = 0; k < 300; ++k)
        REQUIRE(played.first()[999 + k] / static_cast<float>(count) ==
                Approx(std::max(0.0, 1 - k / 240.0)).margin(1e-5));
}

TEST_CASE("a flood of notes leaves the newest sounding") {
    std::vector<Event> events;
    events.reserve(120);
    for (int i = 0; i < 120; ++i)
        events.push_back(on(i / 2, i));
    CHECK(keys(events, "count: 2").back() == 118 + 119);
}

TEST_CASE("a one-voice patch returns to the key that is still held") {
    const std::string voice = GENERATE("count: 1", "count: 1, legato: true");
    const std::vector<float> sum = keys(
        {on(0, 60), on(500, 62), on(1000, 64), off(1200, 62), off(1500, 64), off(2000, 60)}, voice);
    CHECK(std::vector{sum[499], sum[999], sum[1499], sum[1999], sum[2000]} ==
          std::vector<float>{60, 62, 64, 60, 0});
}

TEST_CASE("legato changes the pitch without starting again") {
    const std::string timer = "nodes: {time: {type: unit_delay, in: time + 1}}, count: 1";
    CHECK(probe("time", {on(0, 60), on(500, 62)}, timer).first()[1000] == 500);
    CHECK(probe("time", {on(0, 60), on(500, 62)}, timer + ", legato: true").first()[1000] == 1000);
}

TEST_CASE("assign gives each note the cheapest slot, and ends the note that was there") {
    const std::string strings =
        "count: 2, assign: 'abs(note.key - 50 - 10 * note.slot) + 5 * note.slot_held'";
    const std::vector<float> sum =
        probe("note.key * 100^note.slot", {on(0, 60), on(500, 56), on(1000, 61)}, strings).first();
    CHECK(std::vector{sum[499], sum[999], sum[1499]} == std::vector<float>{6000, 6056, 6156});
}

TEST_CASE("a released voice ends once it is quiet, but not while a delay holds its sound") {
    const std::string patch =
        "format: 1\nout: voice\n"
        "voice: {nodes: {line: {type: delay_line, in: note.gate, length: rate / 4}}, out: line}";
    Take take = Take{.seconds = 0.28}.note(60, 127, 0, 0.01);
    const Played early = play(patch, take);
    CHECK(early.first()[12000] == 1);
    CHECK(early.counts.voices == 1);
    take.seconds = 0.6;
    CHECK(play(patch, take).counts.voices == 0);
    take.engine.sleep = false;
    CHECK(play(patch, take).counts.voices == 1);
}

TEST_CASE("an instrument can be a node, beside another") {
    const Played played = play(R"(
format: 1
nodes:
  near: {type: pluck.yaml, decay: 1}
  far: {type: pluck.yaml, decay: 1, level: -20}
out: near - 10 * far
)",
                               Take{.seconds = 0.05}.note(60));
    CHECK(played.counts.voices == 2);
    CHECK(peak(played.first()) < 1e-6);
}

TEST_CASE("a one-voice patch does not return to a key that comes up in the same frame") {
    const std::string voice = GENERATE("count: 1", "count: 1, legato: true");
    CHECK(probe("note.key", {on(0, 48), on(10, 72), off(500, 72), off(500, 48)}, voice)
              .first()[1000] == 72);
    CHECK(keys({on(0, 48), on(10, 72), off(500, 72), on(500, 74)}, voice)[1000] == 74);
}

TEST_CASE("a quick run of notes on one voice fades each of them") {
    std::vector<Event> events{on(0, 127)};
    for (int i = 0; i < 10; ++i)
        events.push_back(on(500 + 10 * i, i));
    const std::vector<float> first = probe("note.key == 127", events, "count: 1").first();
    for (int n = 1; n < 1000; ++n)
        REQUIRE(first[n - 1] - first[n] < 1.01 / 240);
}

} // namespace luthier::test

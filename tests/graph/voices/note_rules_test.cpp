// Which notes a voice plays, and how it glides between them.
#include "tests/graph/voices/probe.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

#include <cmath>

namespace luthier::test {
namespace {

Event program(int frame, int number, int channel = 1) {
    return Event::midi(frame, 0xBF + channel, number);
}

/// The key that the frequency stands for.
std::vector<float> pitches(std::vector<Event> events, const std::string& voice_keys) {
    return probe("note.gate * (69 + 12 * log2(note.freq / 440))", std::move(events), voice_keys)
        .first();
}

} // namespace

TEST_CASE("a note keeps the program that its channel had when it began") {
    const std::vector<float> sum =
        probe("note.program", {on(0, 60), program(10, 5), on(20, 61), on(30, 62, 2),
                               program(40, 127, 2), on(50, 63, 2)})
            .first();
    CHECK(std::vector{sum[15], sum[25], sum[45], sum[55]} == std::vector<float>{0, 5, 5, 132});
}

TEST_CASE("note.drum is 1 on channel 10, and where a bank says so") {
    const std::vector<float> sum =
        probe("note.drum * note.key",
              {on(0, 1), on(0, 2, 10), cc(10, 0, 120, 3), program(10, 0, 3), on(10, 4, 3)})
            .first();
    CHECK(std::vector{sum[5], sum[15]} == std::vector<float>{2, 6});
}

TEST_CASE("a part plays only the notes that its conditions allow, and others take no voice") {
    Sandbox box;
    box.write("keys.yaml",
              "format: 1\nvoice: {count: 2, notes: note.key < 100, out: note.key}\nout: voice");
    box.write("wrapped.yaml",
              "format: 1\nnodes: {k: {type: keys.yaml, notes: note.key != 70}}\nout: k");
    const auto file = box.write("main.yaml", R"yaml(
format: 1
params: {split: 60}
nodes:
  low: {type: keys.yaml, notes: note.key < split}
  high: {type: wrapped.yaml, each: {i: 2}, notes: note.key >= split and note.program == i}
out: [low, "high[0]", "high[1]"]
)yaml");
    const Played played =
        play(file.string(), {.seconds = 0.01,
                             .events = {on(0, 59), on(0, 60), on(0, 70), on(0, 101), program(1, 1),
                                        on(2, 80), Event::parameter(3, 0, 90), on(4, 85)}});
    CHECK(std::vector{played.channels[0][9], played.channels[1][9], played.channels[2][9]} ==
          std::vector<float>{59 + 85, 60, 80});
    CHECK(played.counts.voices == 4);
    CHECK(played.counts.stolen == 0);
}

TEST_CASE("a single voice returns only to a key that it plays") {
    const std::vector<float> sum = keys({on(0, 40), on(10, 70), on(20, 45), off(1000, 45)},
                                        "count: 1, legato: true, notes: note.key < 60");
    CHECK(std::vector{sum[15], sum[25], sum[1500]} == std::vector<float>{40, 45, 40});
}

TEST_CASE("rules for notes that cannot be followed are refused") {
    const auto [body, message] = GENERATE(table<std::string, std::string>({
        {"nodes: {a: {type: parts/guitar_body.yaml, in: 0, notes: 1}}\nout: a",
         "this part has none"},
        {"nodes: {a: {type: pluck.yaml, notes: input > 0}}\nout: a",
         "'notes' cannot read a node or a signal"},
        {"voice: {notes: note.slot == 1, out: 1}\nout: voice", "'notes' cannot read the slot"},
        {"voice: {glide: -1, out: 1}\nout: voice", "'glide' runs from 0 to 60 seconds"},
    }));
    CHECK_CONTAINS(error_from([&, text = body] { load("format: 1\n" + text); }), message);
}

TEST_CASE("glide slides from the last key in its time, straight in semitones") {
    const std::vector<float> key = pitches({on(0, 60), off(300, 60), on(960, 72)}, "glide: 0.02");
    CHECK(key[0] == Approx(60));
    CHECK(key[960] == Approx(60));
    CHECK(key[1440] == Approx(66));
    CHECK(key[1960] == Approx(72));
}

TEST_CASE("in legato only a slur glides, there and back") {
    const std::vector<float> key =
        pitches({on(0, 48), off(100, 48), on(480, 60), on(960, 72), off(2400, 72)},
                "count: 1, legato: true, glide: 0.02");
    CHECK(key[900] == Approx(60));
    CHECK(key[1440] == Approx(66));
    CHECK(key[2880] == Approx(66));
    CHECK(key[3400] == Approx(60));
}

TEST_CASE("the portamento controllers win over glide") {
    const std::vector<Event> events{cc(0, 65, 127), cc(0, 5, 20), on(0, 60), off(300, 60),
                                    on(960, 72)};
    CHECK(pitches(events, "glide: 0.001") == pitches(events, "count: 16"));
}

} // namespace luthier::test

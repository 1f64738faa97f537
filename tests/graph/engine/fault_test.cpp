#include "host/measure/signal/analysis.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

#include <algorithm>
#include <cmath>

namespace luthier::test {
namespace {

bool all_finite(const std::vector<float>& samples) {
    return std::ranges::all_of(samples, [](float x) { return std::isfinite(x); });
}

} // namespace

TEST_CASE("a loop with gain 1.5 is named and reset, even behind a function that hides it") {
    const std::string patch = R"(
format: 1
nodes:
  line: {type: delay_line, in: input + 1.5 * line, length: 10}
  after: {type: unit_delay, in: tanh(line)}
out: after
)";
    const Played played = play(patch, {.seconds = 0.1, .input = {1}});
    CHECK(played.counts.faults == 1);
    CHECK_CONTAINS(played.notices,
                   "test.yaml:4:3: error: at 0.011 s, the node 'line' (delay_line) ran away");
    CHECK(peak(excerpt(played.first(), 48000, 0.012)) == 0);
    CHECK(played.first() == play(patch, {.seconds = 0.1, .input = {1}, .block = 7}).first());
}

TEST_CASE("NaN silences its own voice from its own frame, and the next note plays") {
    const std::string patch = R"yaml(
format: 1
voice:
  nodes:
    time: {type: unit_delay, in: time + 1}
    bad: {type: unit_delay, in: "if(note.key == 61 and time == 99, sqrt(-time), note.key)"}
    later: {type: unit_delay, in: bad}
  out: later
out: voice
)yaml";
    Take take =
        Take{.seconds = 0.1, .block = GENERATE(1, 128)}.note(60).note(61).note(62, 127, 0.05);
    const Played played = play(patch, take);
    CHECK(played.first()[99] == 121);
    CHECK(played.first()[100] == 60);
    CHECK(played.first()[2000] == 60);
    CHECK(played.first().back() == 122);
    CHECK(played.counts.faults == 1);
    CHECK(played.counts.voices == 2);
    CHECK_CONTAINS(played.notices, "the node 'voice.bad' (unit_delay) put out NaN");
}

TEST_CASE("every kind of fault is caught and placed") {
    const auto [body, message] = GENERATE(table<std::string, std::string>({
        {"nodes: {n: {type: noise}, o: {type: sine_table, phase: sqrt(n)}, f: {type: filter, in: "
         "o}}\nout: f",
         "the node 'o' (sine_table) put out NaN"},
        {"out: 1 / input", "the expression in 'out' put out an infinite value"},
        {"voice: {out: log(note.key - 70)}\nout: voice",
         "the expression in the 'out' of 'voice' put out NaN"},
        {"params: {p: -1}\nnodes: {f: {type: loss_filter, in: 1, pole: sqrt(p)}}\nout: f",
         "the node 'f' (loss_filter) was given a 'pole' that is not finite"},
        {"nodes: {s: {type: parts/waveguide.yaml, speed: 1.5, in: 1, freq: 2000, damping: "
         "2}}\nout: tanh(s)",
         "check the gain of the loop through 's.line'"},
        {"nodes: {a: {type: unit_delay, in: 1 + 1.5 * a}, f: {type: loss_filter, in: 9 * a}}\nout: "
         "f",
         "the node 'f' (loss_filter) ran away, beyond ±1e+09; check the gain of the loop through "
         "'a'"},
    }));
    const Played played = play("format: 1\n" + body, Take{.seconds = 0.1}.note(60));
    CHECK(all_finite(played.first()));
    CHECK(played.counts.faults > 0);
    CHECK_CONTAINS(played.notices, message);
    CHECK(played.first() ==
          play("format: 1\n" + body, Take{.seconds = 0.1, .block = 5}.note(60)).first());
}

} // namespace luthier::test

#include "graph/plan/plan.hpp"
#include "host/measure/signal/analysis.hpp"
#include "tests/graph/engine/busy_take.hpp"
#include "tests/support/catch.hpp"

#include <fmt/core.h>

namespace luthier::test {
namespace {

/// What `after` plays once it has taken over from `before` at `seconds`.
Played hand_over(const std::string& before, const std::string& after, Take take, double seconds,
                 int voices_after = 0) {
    const double rest = take.seconds - seconds;
    Engine old(load(before, take.load));
    take.load.voices = voices_after > 0 ? voices_after : take.load.voices;
    Engine next(load(after, take.load));
    next.plan_adoption(old);
    take.seconds = seconds;
    play(old, take);
    next.adopt(old);
    take.seconds = rest;
    take.input.clear();
    return play(next, take);
}

std::string ring_patch(const std::string& name, double gain, int length = 100) {
    return fmt::format("format: 1\nparams: {{gain: {1}}}\nnodes: {{{0}: {{type: delay_line, in: "
                       "input + {0}, length: {2}}}}}\n"
                       "out: gain * {0}\n",
                       name, gain, length);
}

} // namespace

TEST_CASE("a copy keeps its state when more copies are made") {
    const auto rings = [](int count) {
        return fmt::format("format: 1\nnodes: {{ring: {{type: delay_line, each: {{i: {}}}, in: "
                           "'input + ring[i]', length: 100 + i}}}}\nout: sum(ring)",
                           count);
    };
    const Take take{.seconds = 0.02, .input = {1}};
    CHECK(hand_over(rings(2), rings(3), take, 0.01).channels ==
          hand_over(rings(2), rings(2), take, 0.01).channels);
    CHECK(hand_over(rings(2), rings(3), take, 0.01).first()[505 - 480] == 1);
}

TEST_CASE("taking over from the same patch changes no sample") {
    const std::string patch = GENERATE(std::string("pluck"), everything_patch);
    const int frame = GENERATE(1, 4099, 9600);
    Take take = busy_take(0.3);
    take.load.voices = 20;
    const std::vector<float> whole = play(patch, take).first();
    CHECK(hand_over(patch, patch, take, frame / 48000.0).first() ==
          std::vector(whole.begin() + frame, whole.end()));
}

TEST_CASE("a node keeps its state if its name, type and size stay") {
    const Take take{.seconds = 0.1, .input = {1}};
    const std::string before = ring_patch("line", 1);
    const Played louder = hand_over(before, ring_patch("line", 2), take, 0.05);
    CHECK(louder.first()[0] == Approx(1).margin(0.01)); // the edited default glides
    CHECK(louder.first()[2000] == 2);
    CHECK(peak(hand_over(before, ring_patch("other", 1), take, 0.05).first()) == 0);
    CHECK(peak(hand_over(before, ring_patch("line", 1, 1000), take, 0.05).first()) == 0);
}

TEST_CASE("a parameter that the player moved stays where it is") {
    const std::string patch = "format: 1\nparams: {a: 1, b: 2}\nout: a";
    const Take take{.seconds = 0.1, .events = {Event::parameter(10, 0, 5)}};
    CHECK(hand_over(patch, "format: 1\nparams: {b: 2, a: 1}\nout: a + b", take, 0.05)
              .first()
              .back() == 7);
}

TEST_CASE("held notes survive a change of voice count, as far as there is room") {
    const std::string patch = "format: 1\nvoice: {out: note.gate}\nout: voice";
    const int count = GENERATE(1, 2, 40);
    Take take = Take{.seconds = 0.2}.note(60, 127, 0, 0.15).note(64).note(67);
    const Played played = hand_over(patch, patch, take, 0.1, count);
    CHECK(played.first()[1000] == Approx(std::min(count, 3)));
    CHECK(played.first().back() == (count == 40 ? 2 : 1)); // a lone voice returns to a held key
}

TEST_CASE("a long delay is handed over, and both engines can play on in it") {
    const auto graph =
        load("format: 1\nout: voice\nvoice:\n  count: 20\n  nodes:\n"
             "    hiss: {type: noise}\n    line: {type: delay_line, in: hiss + 0.5 * "
             "line, length: 8000 + note.key}\n  out: line");
    const Plan plan = make_plan(graph);
    CHECK(plan.units[1].state_size < 4096); // all that is copied
    CHECK(plan.units[1].histories.size() == 1);

    Take take{.seconds = 0.2};
    for (int key = 0; key < 20; ++key)
        take.note(key, 127, key * 0.011);
    Engine old(graph), next(graph), untouched(graph);
    next.plan_adoption(old);
    play(old, take);
    play(untouched, take);
    next.adopt(old);
    take.seconds = old.shared_frames() / 48000.0;
    for (int piece = 0; piece < 300; ++piece) {
        const Played expected = play(untouched, take);
        if (piece < 150)
            REQUIRE(play(old, take).channels == expected.channels);
        REQUIRE(play(next, take).channels == expected.channels);
    }
}

} // namespace luthier::test

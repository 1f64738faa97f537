// Controllers that move parameters.
#include "tests/graph/voices/probe.hpp"
#include "tests/support/catch.hpp"

namespace luthier::test {
namespace {

/// Channel 1's voice, channel 2's, and the top level, all reading `p`.
Played by_channel(const std::string& keys, std::vector<Event> events, bool mpe = false) {
    return play(
        fmt::format("format: 1\nparams: {{p: {{default: 0.5, min: 0, max: 1, {}}}}}\n"
                    "let: {{twice: 2 * p}}\n"
                    "voice: {{out: [twice / 2 * (note.channel == 1), p * (note.channel == 2)]}}\n"
                    "out: [voice, 'voice[1]', p]",
                    keys),
        {.seconds = 0.05, .events = std::move(events), .engine = {.mpe = mpe}});
}

std::vector<float> at_frame(const Played& played, int frame) {
    return {played.channels[0][frame], played.channels[1][frame], played.channels[2][frame]};
}

} // namespace

TEST_CASE("a parameter by channel moves for that channel's voices, until it is set for all") {
    const Played played =
        by_channel("cc: 1, smooth: 0, per_channel: true",
                   {on(0, 60), on(0, 60, 2), cc(10, 1, 127, 2), cc(20, 1, 0, 9), cc(30, 121, 0, 2),
                    cc(40, 1, 0), Event::parameter(50, 0, 0.75)});
    CHECK(at_frame(played, 10) == std::vector<float>{0.5, 1, 1});
    CHECK(at_frame(played, 20) == std::vector<float>{0.5, 1, 0});
    CHECK(at_frame(played, 30) == std::vector<float>{0.5, 0.5, 0.5});
    CHECK(at_frame(played, 50) == std::vector<float>{0.75, 0.75, 0.75});
    CHECK(at_frame(by_channel("cc: 1, smooth: 0", {on(0, 60), cc(10, 1, 127, 2)}), 10)[0] == 1);
}

TEST_CASE("a channel's parameter glides under its own notes, and not under another's") {
    const Played played = by_channel("cc: 1, per_channel: true",
                                     {on(0, 60), cc(96, 1, 127, 2), on(96, 60, 2), cc(96, 1, 0)});
    CHECK(played.channels[1][96] == 1);
    CHECK(played.channels[0][96 + 479] == Approx(0.25).margin(0.001));
    CHECK(played.channels[0][1100] == 0);
}

TEST_CASE("in MPE a note reads its master's parameters, and ports have their own") {
    const std::string keys = "cc: 1, smooth: 0, per_channel: true";
    CHECK(at_frame(by_channel(keys, {on(0, 60, 2), cc(1, 1, 127), cc(2, 1, 0, 2)}, true), 2)[1] ==
          1);
    Event elsewhere = cc(1, 1, 127);
    elsewhere.port = 1;
    CHECK(at_frame(by_channel(keys, {on(0, 60), elsewhere}), 1)[0] == 0.5);
}

TEST_CASE("a new MPE zone puts back the parameter on its master's wheel") {
    const Played played = by_channel("cc: 1, smooth: 0",
                                     {cc(0, 1, 127), cc(10, 101, 0), cc(10, 100, 6), cc(10, 6, 3)});
    CHECK(std::vector{played.channels[2][5], played.channels[2][100]} == std::vector{1.0F, 0.5F});
}

TEST_CASE("per_channel needs a controller") {
    CHECK_CONTAINS(error_from([] { by_channel("per_channel: true", {}); }), "needs a controller");
}

TEST_CASE("a fine controller fills the step to the next coarse value") {
    const std::vector<float> p =
        by_channel("cc: 1, smooth: 0",
                   {cc(1, 1, 64), cc(2, 33, 64), cc(3, 1, 64), cc(4, 1, 127), cc(5, 33, 127)})
            .channels[2];
    CHECK(p[2] == Approx(64.5 / 127));
    CHECK(p[3] == Approx(64.0 / 127));
    CHECK(std::vector{p[4], p[5]} == std::vector<float>{1, 1});
    CHECK(probe("1", {cc(0, 7, 1), cc(0, 39, 64), on(0, 60)}).first()[0] ==
          Approx(std::pow(1.5 / 127, 2)));
}

TEST_CASE("a patch's own soft pedal replaces the engine's, and a reset lifts it") {
    const std::vector<float> heard =
        play("format: 1\nparams: {soft: {default: 0, min: 0, max: 1, cc: 67, smooth: 0}}\n"
             "voice: {out: note.velocity + 10 * soft}\nout: voice",
             {.seconds = 0.001, .events = {cc(0, 67, 127), on(0, 60), cc(5, 121, 0)}})
            .first();
    CHECK(std::vector{heard[0], heard[5]} == std::vector<float>{11, 1});
}

} // namespace luthier::test

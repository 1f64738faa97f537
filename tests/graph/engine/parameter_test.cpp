#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

namespace luthier::test {

TEST_CASE("a parameter leaves on its event's frame and arrives 20 ms later, on a straight line") {
    const int block = GENERATE(1, 100);
    const int frame = GENERATE(96, 101);
    const Played played =
        play("format: 1\nparams: {gain: 0}\nout: gain",
             {.seconds = 0.03, .events = {Event::parameter(frame, 0, 1)}, .block = block});
    CHECK(played.first()[frame - 1] == 0);
    for (int k = 0; k < 930; ++k)
        REQUIRE(played.first()[frame + k] == Approx((k + 1) / 960.0).margin(1e-6));
    CHECK(played.first()[frame + 960 + 32] == 1);
}

TEST_CASE("a parameter jumps at frame 0, without smoothing, and in steps") {
    const Played played = play(R"(
format: 1
params:
  a: {default: 0}
  b: {default: 0, smooth: 0}
  c: {default: 0, min: 0, max: 4, step: 2}
out: [a, b, c]
)",
                               {.seconds = 0.001,
                                .events = {Event::parameter(0, 0, 1), Event::parameter(7, 1, 1),
                                           Event::parameter(9, 2, 1.2), Event::parameter(20, 2, 99),
                                           Event::parameter(21, 77, 1)}});
    CHECK(played.channels[0][0] == 1);
    CHECK(played.channels[1][6] == 0);
    CHECK(played.channels[1][7] == 1);
    CHECK(played.channels[2][9] == 2);
    CHECK(played.channels[2][20] == 4);
}

TEST_CASE("a controller sweeps its parameter's range, on either scale") {
    const Played played =
        play(R"(
format: 1
params:
  a: {default: 3, min: 2, max: 4, cc: 1}
  b: {default: 1, min: 1, max: 100, cc: 2, scale: log}
out: [a, b]
)",
             {.seconds = 0.1,
              .events = {Event::midi(0, 0xB3, 1, 127), Event::midi(0, 0xB0, 2, 64),
                         Event::midi(1000, 0xB3, 121)}});
    CHECK(played.channels[0][0] == 4);
    CHECK(played.channels[1][0] == Approx(std::pow(100, 64 / 127.0)));
    CHECK(played.channels[0].back() == 3); // resetting the controllers returns the wheel
}

TEST_CASE("latch keeps the value that the parameter was heading for when the note began") {
    Take take{.seconds = 0.1,
              .events = {Event::parameter(480, 0, 2), Event::parameter(2400, 0, 5)}};
    take.note(60).note(64, 127, 0.01);
    const Played played =
        play("format: 1\nparams: {p: 1}\nvoice: {out: latch(10 * p)}\nout: voice", take);
    CHECK(played.first()[479] == 10);
    CHECK(played.first()[480] == 30);
    CHECK(played.first().back() == 30);
}

TEST_CASE("a change in silence is complete for the next note") {
    Take take{.seconds = 0.02, .events = {Event::parameter(480, 0, 2)}};
    CHECK(play("format: 1\nparams: {p: 1}\nvoice: {out: p}\nout: voice", take.note(60, 127, 0.01))
              .first()[480] == 2);
}

TEST_CASE("a control outside its port's range is clamped, and the user is told once") {
    const Played played = play("format: 1\nvoice: {nodes: {line: {type: delay_line, in: 1, length: "
                               "note.key - 70}}, out: line}\nout: voice",
                               Take{.seconds = 0.001}.note(60).note(61));
    CHECK(played.first()[0] == 0);
    CHECK(played.first()[1] == 2);
    CHECK_CONTAINS(
        played.notices,
        "test.yaml:2:57: warning: 'length' of the node 'voice.line' (delay_line) was -10");
    CHECK(played.notices.find("was -9") == std::string::npos);
}

TEST_CASE("a condition guards its branch while a parameter glides across it") {
    const Played played =
        play("format: 1\nparams: {a: 1}\nout: if(a > 0.25, input * sqrt(a - 0.25), 0)",
             {.seconds = 0.1,
              .events = {Event::parameter(10, 0, 0), Event::parameter(2000, 0, 1.25)},
              .input = std::vector<float>(4800, 1)});
    CHECK(played.notices.empty());
    CHECK(played.first()[1999] == 0);
    CHECK(played.first().back() == 1);
}

TEST_CASE("a step of a tenth gives exact tenths") {
    CHECK(play("format: 1\nparams: {g: {default: 0.31, min: 0, step: 0.1}}\nout: g == 0.3",
               {.seconds = 0.001})
              .first()[0] == 1);
}

} // namespace luthier::test

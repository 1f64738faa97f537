// control(x), and latch(x) of a signal.
#include "host/measure/signal/analysis.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"
#include "tests/support/sandbox.hpp"

#include <numeric>

namespace luthier::test {
namespace {

/// The input counts the frames from 1. A note begins at frame 45.
Played counted(const std::string& body, int block = 128) {
    Take take{.seconds = 0.005, .input = std::vector<float>(240), .block = block};
    std::iota(take.input.begin(), take.input.end(), 1.0F);
    take.events = {Event::midi(45, 0x90, 60, 127)};
    return play("format: 1\n" + body, take);
}

std::vector<float> at_frames(const Played& played, std::initializer_list<int> frames) {
    std::vector<float> samples;
    for (const int frame : frames)
        samples.push_back(played.first().at(frame));
    return samples;
}

} // namespace

TEST_CASE("control takes a signal at every 32nd frame, and at the first of a note") {
    const int block = GENERATE(1, 7, 128);
    CHECK(at_frames(counted("out: control(input)", block), {0, 31, 32, 63, 200}) ==
          std::vector<float>{1, 1, 33, 33, 193});
    CHECK(at_frames(counted("voice: {out: control(input * note.velocity)}\nout: voice", block),
                    {44, 45, 63, 64, 200}) == std::vector<float>{0, 46, 46, 65, 193});
    CHECK(at_frames(counted("let: {x: control(input)}\nvoice: {out: x}\nout: voice", block),
                    {45, 64}) == std::vector<float>{33, 65});
}

TEST_CASE("a node has a control from the frame in which it was taken, however long the chain") {
    const Played played = counted(R"yaml(
voice:
  nodes:
    a: {type: gliding_gain, in: 1, gain: control(input), smooth: 0}
    b: {type: gliding_gain, in: 2, gain: control(a), smooth: 0}
  out: control(b + a)
nodes:
  c: {type: gliding_gain, in: 10, gain: control(voice), smooth: 0}
out: c)yaml",
                                  GENERATE(1, 128));
    CHECK(at_frames(played, {63, 64, 95, 96}) == std::vector<float>{0, 1950, 1950, 2910});
}

TEST_CASE("latch keeps the first frame of a signal, the voice's own too") {
    CHECK(at_frames(counted("voice: {out: latch(input)}\nout: voice"), {45, 239}) ==
          std::vector<float>{46, 46});
    const Played played =
        counted("voice: {nodes: {n: {type: noise}}, out: [n, latch(n)]}\nout: [voice, 'voice[1]']");
    CHECK(played.first()[45] != 0);
    CHECK(played.channels[1][45] == played.first()[45]);
    CHECK(played.channels[1][239] == played.first()[45]);
}

TEST_CASE("on a loop, control takes the frame before, and at first counts the nodes as silent") {
    const int block = GENERATE(1, 128);
    const std::string loop =
        "nodes: {g: {type: gliding_gain, in: 2, gain: control(g + 3), smooth: 0}}";
    CHECK(at_frames(counted(loop + "\nout: g", block), {0, 31, 32, 64}) ==
          std::vector<float>{6, 6, 18, 42});
    CHECK(at_frames(counted("voice: {" + loop + ", out: g}\nout: voice", block), {45, 64, 96}) ==
          std::vector<float>{6, 18, 42});
    CHECK(at_frames(counted("let: {x: control(voice)}\nvoice: {nodes: {g: {type: gliding_gain, in: "
                            "1, gain: x + 1, smooth: 0}}, out: g}\nout: voice",
                            block),
                    {45, 64, 96}) == std::vector<float>{1, 2, 3});
}

TEST_CASE("control reaches into and out of a part's own clock") {
    Sandbox box;
    const std::string part =
        box.write("part.yaml", "format: 1\nnodes: {g: {type: gliding_gain, in: 1, "
                               "gain: control(input), smooth: 0}}\nout: g");
    const std::string inside = "nodes: {p: {type: " + part + ", in: input, speed: 2}}\nout: p";
    CHECK(at_frames(counted(inside), {31, 32, 100}) == std::vector<float>{1, 33, 97});
    const std::string moving = "nodes: {p: {type: " + part +
                               ", in: input, speed: control(1 + "
                               "abs(sin(input)))}}\nout: p";
    CHECK(counted(moving).channels == counted(moving, 5).channels);
    CHECK(counted(moving).first()[110] == 97);
}

TEST_CASE("an LFO moves the pitch of the shipped waveguide") {
    const Played played = play(R"yaml(
format: 1
voice:
  nodes:
    lfo: {type: sine_table, freq: 1}
    burst: {type: pluck_shape, length: rate / note.freq}
    string: {type: parts/waveguide.yaml, in: burst, decay: 5, freq: control(note.freq * (1 + 0.03 * lfo))}
  out: string
out: voice)yaml",
                               Take{}.note(69));
    const auto pitch_at = [&](double seconds) {
        const auto first = static_cast<std::size_t>((seconds - 0.025) * 48000);
        return measure_pitch(std::span(played.first()).subspan(first, 2400), 48000).value_or(0);
    };
    CHECK(pitch_at(0.25) == Approx(440 * 1.03).epsilon(0.002));
    CHECK(pitch_at(0.75) == Approx(440 * 0.97).epsilon(0.002));
    CHECK(played.notices.empty());
}

TEST_CASE("an envelope's points follow parameters and notes, lane by lane") {
    Take take = Take{.seconds = 0.03, .block = GENERATE(7, 128)}.note(10).note(20);
    take.events.push_back(Event::parameter(1200, 0, 0.25));
    const Played played = play(R"yaml(
format: 1
params: {rest: {default: 0.5, smooth: 0}}
voice:
  nodes:
    level: {type: envelope, gate: note.gate, sustain_point: 2,
            points: [[0, 0], [note.key / 2000, note.key], [0.02, rest]]}
  out: [level * (note.key == 10), level * (note.key == 20)]
out: [voice, "voice[1]"])yaml",
                               take);
    CHECK(played.channels[0][240] == Approx(10));
    CHECK(played.channels[1][240] == Approx(10));
    CHECK(played.channels[1][480] == Approx(20));
    CHECK(at_frames(played, {1199, 1200}) == std::vector<float>{0.5, 0.25});
}

TEST_CASE("a point that moves before the one above it counts as at that one") {
    const Played played = play("format: 1\nparams: {t: -1}\nnodes: {e: {type: envelope, points: "
                               "[[0.001, 1], [t, 3], [0.002, 5]]}}\nout: e",
                               {.seconds = 0.003});
    CHECK(played.first()[72] == Approx(4));
}

} // namespace luthier::test

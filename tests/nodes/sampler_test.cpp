#include "luthier/harness.hpp"
#include "tests/support/catch.hpp"

namespace sampler_test {
using namespace luthier::harness;

Rig playing(Recording file, Inputs inputs, Options options = {}) {
    options.recordings["file"] = std::move(file);
    inputs.emplace("file", "file");
    return Rig("sampler", inputs, options);
}

/// Clear of the file's ends.
Samples middle(const Signal& signal) {
    return Samples(signal).subspan(200, 600);
}

TEST_CASE("sampler: at its own rate it gives the file's samples, once", "[sampler]") {
    Signal left = noise(100, 1), right = noise(100, 2);
    Rig rig = playing({48000, {left, right}}, {}, {.lanes = GENERATE(1, widest)});
    const Outputs out = rig.run(300);
    left.resize(300);
    right.resize(300);
    CHECK(out["left"] == left);
    CHECK(out["right"] == right);
    CHECK(out["out"][5] == (left[5] + right[5]) / 2);
}

TEST_CASE("sampler: a sine comes out at speed times its frequency, within -75 dB", "[sampler]") {
    const double own = GENERATE(22050, 44100, 96000), speed = GENERATE(0.37, 1.0, 1.26, 3.0);
    const double freq = GENERATE(0.02, 0.41) * std::min(own, 48000 / speed);
    const Signal out = playing({own, {sine(8000, freq, own)}}, {{"speed", speed}}).run(800).first();
    CAPTURE(own, speed, freq);
    CHECK(distance(middle(out), middle(sine(800, speed * freq, 48000))) < 1.8e-4);
}

TEST_CASE("sampler: what a speed lifts above half the rate does not alias", "[sampler]") {
    const double speed = GENERATE(1.5, 4.1, 20.0);
    const Recording file{48000, {sine(20000, 28500 / speed, 48000)}};
    const Signal out = playing(file, {{"speed", speed}}).run(800).first();
    CHECK(peak(middle(out)) < 1e-4);
}

TEST_CASE("sampler: a speed signal is integrated, at every block size", "[sampler]") {
    Signal speed, wanted;
    double position = 0;
    for (int n = 0; n < 800; ++n) {
        wanted.push_back(static_cast<float>(std::sin(2 * std::numbers::pi * position / 48)));
        position += speed.emplace_back(static_cast<float>(1 + 0.7 * std::sin(n / 50.0)));
    }
    const Recording file{48000, {sine(2000, 1000, 48000)}};
    const Signal out = playing(file, {{"speed", speed}}, {.block = 1}).run(800).first();
    CHECK(distance(middle(out), middle(wanted)) < 1e-4);
    CHECK(playing(file, {{"speed", speed}}, {.lanes = widest}).run(800).first() == out);
}

TEST_CASE("sampler: it waits for a trigger, and keeps its voice through silence", "[sampler]") {
    Rig rig = playing({48000, {impulse(1, 500)}}, {{"trigger", impulse(1, 10)}, {"speed", 1}});
    rig.run(10);
    CHECK(rig.tail() == 0);
    CHECK(peak(rig.run(500).first()) == 0);
    CHECK(rig.tail() >= 500);
    CHECK(rig.run(2).first() == Signal{1, 0});
    CHECK(rig.tail() == 0);
}

} // namespace sampler_test

// Bends on the patches that are made of stiff strings. The notes are dark and have rung for a
// while, so their own partials above 6 kHz are gone, and whatever is found there is a click.
#include "host/measure/signal/analysis.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

#include <numbers>
#include <numeric>

namespace stiff_bend_test {
using namespace luthier;
using namespace luthier::test;
constexpr double pi = std::numbers::pi;
constexpr double start = 1, length = 0.25; ///< seconds, of each gesture

enum Gesture { Vibrato, WideVibrato, CoarseSteps, Leaps, SlowGlideUp, FastGlideDown };

Take perform(Gesture gesture, int key) {
    Take take{.seconds = start + length};
    take.load.voices = 2;
    const auto control = [&](double time, int number, int value) {
        take.events.push_back(Event::midi(std::llround(time * 48000), 0xb0, number, value));
    };
    const auto wheel = [&](int semitones, double interval, auto position) {
        control(0, 101, 0);
        control(0, 100, 0);
        control(0, 6, semitones);
        for (int i = 0; i * interval < length; ++i) {
            const auto value = static_cast<int>(8192 + 8191 * position(i));
            take.events.push_back(Event::midi(std::llround((start + i * interval) * 48000), 0xe0,
                                              value % 128, value / 128));
        }
    };
    const auto glide = [&](int semitones, int time) {
        control(0, 68, 127);
        control(0.1, 65, 127);
        control(0.1, 5, time);
        take.note(key + semitones, 60, start);
    };
    const auto wave = [](int i) { return std::sin(2 * pi * i / 32); };
    const auto zigzag = [](int i) { return std::array{1, 0, -1, 0}[i % 4]; };
    if (gesture == Vibrato)
        wheel(1, 0.005, wave);
    else if (gesture == WideVibrato)
        wheel(7, 0.005, wave);
    else if (gesture == CoarseSteps)
        wheel(2, 0.03, zigzag);
    else if (gesture == Leaps)
        wheel(14, 0.05, zigzag);
    else if (gesture == SlowGlideUp)
        glide(14, 30);
    else
        glide(-14, 8);
    return take.note(key, 60, 0.001);
}

/// The peak above 6 kHz during the gesture, in dB against the RMS.
double click(const std::vector<float>& sound) {
    constexpr int half = 64; // a windowed sinc, 70 dB down below 5 kHz
    std::array<double, 2 * half + 1> taps{};
    for (int i = -half; i <= half; ++i) {
        const double window =
            0.42 + 0.5 * std::cos(pi * i / half) + 0.08 * std::cos(2 * pi * i / half);
        taps[i + half] = i == 0 ? 0.75 : -window * std::sin(pi * i / 4) / (pi * i);
    }
    const Samples part = excerpt(sound, 48000, start - 0.005);
    double most = 0;
    for (std::size_t n = 0; n + taps.size() <= part.size(); ++n)
        most =
            std::max(most, std::abs(std::inner_product(taps.begin(), taps.end(), &part[n], 0.0)));
    return decibels(most / rms(part));
}

TEST_CASE("bend, vibrato and portamento do not click on piano or morph", "[piano][morph][slow]") {
    const std::string patch = GENERATE("piano", "morph");
    const Gesture gesture =
        GENERATE(Vibrato, WideVibrato, CoarseSteps, Leaps, SlowGlideUp, FastGlideDown);
    for (const int key : {28, 45, 62, 76, 91}) {
        Take take = perform(gesture, key);
        if (patch == "piano")
            take.set("sustain", 0.25).set("hardness", 0.25);
        else
            take.set("plucked", 1).set("alpha", 0);
        const Played played = play(patch, take);
        CAPTURE(patch, gesture, key);
        CHECK(played.notices.empty());
        CHECK(rms(excerpt(played.first(), 48000, start)) > 1e-7);
        CHECK(click(played.first()) < -45);
    }
}

TEST_CASE("a bend sounds the same at any block size", "[piano][morph]") {
    const std::string patch = GENERATE("piano", "morph");
    const auto bent = [&](int block) {
        Take take{.seconds = 0.05,
                  .events = {Event::midi(30, 0xe0, 127, 127), Event::midi(1000, 0xe0, 0, 0),
                             Event::midi(1050, 0xe0, 0, 64)},
                  .block = block};
        take.load.voices = 2;
        return play(patch, take.note(61).note(90)).first();
    };
    CHECK(bent(1) == bent(128));
    CHECK(bent(37) == bent(128));
}

TEST_CASE("the stiff studies keep their pitch under the wheel", "[stiff]") {
    const std::string patch = GENERATE("nylon", "piano", "steel");
    Take bent{.seconds = 0.05, .events = {Event::midi(1000, 0xe0, 127, 127)}};
    CHECK(play("studies/stiff_" + patch, bent.note(60)).first() ==
          play("studies/stiff_" + patch, Take{.seconds = 0.05}.note(60)).first());
}

} // namespace stiff_bend_test

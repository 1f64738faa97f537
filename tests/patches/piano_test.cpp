#include "host/formats/sound/sound_file.hpp"
#include "host/measure/signal/analysis.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/format.h>

namespace piano_test {
using namespace luthier;
using namespace luthier::test;

/// The mean of both channels.
std::vector<float> piano(Take take) {
    take.load.voices = 4;
    Played played = play("piano", take);
    CHECK(played.notices.empty());
    for (std::size_t n = 0; n < played.channels[0].size(); ++n)
        played.channels[0][n] = (played.channels[0][n] + played.channels[1][n]) / 2;
    return played.first();
}

double level(const std::vector<float>& sound, double start, double length) {
    return decibels(rms(excerpt(sound, 48000, start, length)));
}

double inharmonicity(Samples sound, double rate, double freq) {
    return fit_inharmonicity(find_harmonics(excerpt(sound, rate, 0.02, 1), rate, freq, 12))
        .value_or(Inharmonicity{})
        .b;
}

TEST_CASE("piano is within a cent, and about equally loud, on all 88 keys", "[piano][slow]") {
    for (int key = 21; key <= 108; ++key) {
        CAPTURE(key);
        const double freq = freq_of_key(key);
        const auto sound = piano(Take{.seconds = std::max(0.4, 25 / freq)}.note(key, 90));
        CHECK(std::abs(
                  cents(measure_partial(excerpt(sound, 48000, 0.05), 48000, freq).freq, freq)) < 1);
        CHECK(level(sound, 0, 0.25) == Approx(-28).margin(8));
    }
}

TEST_CASE("a harder piano note is louder and brighter", "[piano]") {
    const int key = GENERATE(36, 60, 84);
    double last_level = -400, last_centre = 0;
    for (const int velocity : {20, 60, 127}) {
        const auto sound = piano(Take{.seconds = 0.25}.note(key, velocity));
        double sum = 0, weighted = 0;
        for (const Harmonic& partial : find_harmonics(sound, 48000, freq_of_key(key), 40)) {
            sum += partial.amplitude;
            weighted += partial.amplitude * partial.freq;
        }
        CHECK(level(sound, 0, 1) > last_level + 6);
        CHECK(weighted / sum > 1.03 * last_centre);
        last_level = level(sound, 0, 1);
        last_centre = weighted / sum;
    }
}

TEST_CASE("the piano's dampers stop a note, unless the pedal lifts them", "[piano]") {
    const auto after_release = [](int key, int pedal) {
        Take take{.seconds = 0.8, .events = {Event::midi(0, 0xb0, 64, pedal)}};
        return level(piano(take.note(key, 100, 0, 0.2)), 0.7, 0.1);
    };
    const auto held = [](int key) {
        return level(piano(Take{.seconds = 0.8}.note(key, 100)), 0.7, 0.1);
    };
    CHECK(after_release(60, 0) < held(60) - 50);
    CHECK(after_release(60, 127) == Approx(held(60)));
    CHECK(after_release(60, 60) == Approx(held(60) - 20).margin(10)); // half pedal
    CHECK(after_release(96, 0) == Approx(held(96)));                  // the top keys have none
}

TEST_CASE("the piano's soft pedal is quieter, and its treble lies to the right", "[piano]") {
    Take soft{.seconds = 0.2, .events = {Event::midi(0, 0xb0, 67, 127)}};
    CHECK(level(piano(soft.note(60)), 0, 1) <
          level(piano(Take{.seconds = 0.2}.note(60)), 0, 1) - 2);
    const Played top = play("piano", Take{.seconds = 0.2}.note(100));
    CHECK(rms(top.channels[1]) > 1.3 * rms(top.channels[0]));
}

TEST_CASE("the piano's unisons beat at the difference of their pitches", "[piano]") {
    const auto sound = piano(Take{.seconds = 3}.note(69).set("detune", 8));
    const auto late = excerpt(sound, 48000, 1);
    const double middle = amplitude_at(late, 48000, 440);
    CHECK(amplitude_at(late, 48000, 440 * std::exp2(8 / 1200.0)) > 1.2 * middle);
    CHECK(measure_partial(late, 48000, 442, 8).freq == Approx(442.04).margin(0.1));
}

TEST_CASE("piano strings are stiffer towards the treble", "[piano]") {
    double last = 0;
    for (const int key : {48, 60, 72, 84}) {
        const double b =
            inharmonicity(piano(Take{.seconds = 0.4}.note(key)), 48000, freq_of_key(key));
        CHECK(b > 1.5 * last);
        last = b;
    }
}

TEST_CASE("piano sounds the same at any block size", "[piano]") {
    const auto chord = [](int block) {
        return piano(Take{.seconds = 0.1, .block = block}
                         .note(24)
                         .note(60, 50, 0.001, 0.05)
                         .note(100, 90, 0.0123));
    };
    CHECK(chord(1) == chord(128));
    CHECK(chord(37) == chord(4096));
    CHECK(chord(37) == chord(128));
}

/// A partial's mean power in dB over a stretch of time.
double partial_level(const std::vector<PartialPoint>& track, double from, double to) {
    double sum = 0, count = 0;
    for (const PartialPoint& point : track)
        if (point.time >= from && point.time < to) {
            sum += point.amplitude * point.amplitude;
            ++count;
        }
    return decibels(std::sqrt(sum / count));
}

// This prints the comparison in docs/models/piano.md.
TEST_CASE("piano's middle C is voiced like a recorded one", "[piano][recording][slow][data]") {
    const auto file = test_data("recordings/piano_C4.wav");
    if (!file)
        return;
    const Sound real = read_mono(*file, 10);
    const Sound ours{48000, piano(Take{.seconds = 4}.note(60, 35))};
    const double real_b = inharmonicity(real.samples, real.rate, 261);
    const double our_b = inharmonicity(ours.samples, ours.rate, 261.6);
    fmt::print("B: recording {:.2e}, piano {:.2e}\n", real_b, our_b);
    CHECK(our_b == Approx(real_b).epsilon(0.1));

    const auto levels = [](const Sound& sound, Inharmonicity series, double from, double to) {
        const auto track = [&](int n) {
            return track_partial(sound.samples, sound.rate, series.freq(n), series.f0);
        };
        const double first = partial_level(track(1), 0, 0.5);
        std::vector<double> made;
        for (int n = 1; n <= 7; ++n)
            made.push_back(partial_level(track(n), from, to) - first);
        return made;
    };
    for (const auto& [from, to] : {std::pair{0.0, 0.5}, {0.5, 1.5}, {2.0, 3.5}}) {
        const auto wanted = levels(real, {261.2, real_b}, from, to);
        const auto got = levels(ours, {261.6, our_b}, from, to);
        double squares = 0;
        for (std::size_t i = 0; i < got.size(); ++i)
            squares += std::pow(got[i] - wanted[i], 2) / static_cast<double>(got.size());
        const auto whole = [start = from, length = to - from](const Sound& sound) {
            return decibels(rms(excerpt(sound.samples, sound.rate, start, length)) /
                            rms(excerpt(sound.samples, sound.rate, 0, 0.5)));
        };
        fmt::print("{} to {} s\n  recording {:4.0f}, all {:.0f}\n  piano     {:4.0f}, all {:.0f}\n"
                   "  RMS difference {:.1f} dB\n",
                   from, to, fmt::join(wanted, " "), whole(real), fmt::join(got, " "), whole(ours),
                   std::sqrt(squares));
        CHECK(std::sqrt(squares) < 8);
    }
}

} // namespace piano_test

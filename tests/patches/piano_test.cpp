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

TEST_CASE("piano is within a cent, and its level falls evenly, over all 88 keys", "[piano][slow]") {
    for (int key = 21; key <= 108; ++key) {
        CAPTURE(key);
        const double freq = freq_of_key(key);
        Take take{.seconds = std::max(0.4, 25 / freq)};
        const auto sound = piano(take.note(key, 90));
        CHECK(std::abs(
                  cents(measure_partial(excerpt(sound, 48000, 0.05), 48000, freq).freq, freq)) < 1);
        take.seconds = 0.25;
        const double dry = level(piano(take.set("board", 0)), 0, 0.25);
        CHECK(dry == Approx(-27.3 - 1.25 * (key - 60) / 12).margin(2.2));
        CHECK(level(sound, 0, 0.25) - dry == Approx(1.2).margin(2.3)); // the board's resonances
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
    CHECK(after_release(60, 0) < held(60) - 80);
    CHECK(after_release(60, 127) == Approx(held(60)));
    // Just short of half the pedal leaves a fifth of the damper's 22/s, for 0.55 s.
    const double eased = decibels(std::exp(-22 * (1 - 1.7 * 60 / 127) * 0.55));
    CHECK(after_release(60, 60) == Approx(held(60) + eased).margin(1.5));
    CHECK(after_release(88, 0) < held(88) - 60); // E6 has the last damper
    CHECK(after_release(89, 0) == Approx(held(89)));
}

TEST_CASE("a pedal 20 ms late catches the note, and does not strike it again", "[piano][morph]") {
    const std::string patch = GENERATE("piano", "morph");
    const int key = GENERATE(24, 48, 72, 88);
    const auto pedal_at = [&](std::int64_t frame) {
        Take take{.seconds = 0.6, .events = {Event::midi(frame, 0xb0, 64, 127)}};
        take.load.voices = 2;
        return play(patch, take.note(key, 100, 0, 0.2)).first();
    };
    const auto held = pedal_at(0), late = pedal_at(9600 + 960);
    CAPTURE(patch, key);
    const double lost = level(held, 0.5, 0.1) - level(late, 0.5, 0.1);
    CHECK(lost > 1);
    CHECK(lost < 6);
    CHECK(peak(excerpt(late, 48000, 0.22)) < peak(excerpt(held, 48000, 0.22)));
}

TEST_CASE("the soft pedal is the piano's parameter, once, until the controllers are reset",
          "[piano]") {
    const auto after = [](std::vector<Event> events, double soft) {
        Take take{.seconds = 0.1, .events = std::move(events)};
        return piano(take.note(60, 80, 0.01).set("soft", soft));
    };
    const auto pedal = [](int value) { return Event::midi(0, 0xb0, 67, value); };
    CHECK(after({pedal(127)}, 0) == after({}, 1));
    CHECK(level(after({pedal(64)}, 0), 0, 1) ==
          Approx(level(after({pedal(63)}, 0), 0, 1)).margin(0.1));
    CHECK(after({pedal(127), Event::midi(100, 0xb0, 121, 0)}, 0) == after({}, 0));
}

/// The mean frequency of a note's partials, weighted by their amplitudes.
double brightness(const std::vector<float>& sound, int key) {
    double sum = 0, weighted = 0;
    for (const Harmonic& partial : find_harmonics(sound, 48000, freq_of_key(key), 40)) {
        sum += partial.amplitude;
        weighted += partial.amplitude * partial.freq;
    }
    return weighted / sum;
}

TEST_CASE("a harder piano note is louder and brighter", "[piano]") {
    const int key = GENERATE(36, 60, 84);
    double last_level = -400, last_brightness = 0;
    for (const int velocity : {20, 60, 127}) {
        const auto sound = piano(Take{.seconds = 0.25}.note(key, velocity));
        CHECK(level(sound, 0, 1) > last_level + 10); // the speeds are 11 dB or more apart
        CHECK(brightness(sound, key) > 1.03 * last_brightness);
        last_level = level(sound, 0, 1);
        last_brightness = brightness(sound, key);
    }
}

TEST_CASE("harder felt is brighter, and the soft pedal is quieter and darker", "[piano]") {
    const auto with = [](const char* parameter, double value) {
        return piano(Take{.seconds = 0.25}.note(60, 90).set(parameter, value));
    };
    const auto plain = with("soft", 0), soft = with("soft", 1);
    CHECK(brightness(with("hardness", 4), 60) > 1.05 * brightness(plain, 60));
    CHECK(brightness(with("hardness", 0.25), 60) < 0.95 * brightness(plain, 60));
    CHECK(brightness(soft, 60) < 0.95 * brightness(plain, 60));
    // A blow of 0.7 times the speed has 3.1 dB less energy; the softer felt takes a little more.
    CHECK(level(soft, 0, 1) - level(plain, 0, 1) == Approx(-3.6).margin(0.5));
}

TEST_CASE("the piano's width spreads its keys from left to right", "[piano]") {
    const auto right_over_left = [](int key, double width) {
        const Played played =
            play("piano", Take{.seconds = 0.1}.note(key).set("width", width).set("board", 0));
        return rms(played.channels[1]) / rms(played.channels[0]);
    };
    CHECK(right_over_left(86, 0) == Approx(1));
    CHECK(right_over_left(86, 1) == Approx(std::sqrt(3)).epsilon(0.001)); // halfway to the right
    CHECK(right_over_left(42, 1) == Approx(1 / std::sqrt(3)).epsilon(0.001));
}

TEST_CASE("a piano note decays in two stages, whose time sustain scales", "[piano]") {
    const double sustain = GENERATE(0.5, 1);
    const auto sound =
        piano(Take{.seconds = 4 * sustain}.note(72).set("detune", 0).set("sustain", sustain));
    const auto decay = [&](double start, double length) {
        const Samples part = excerpt(sound, 48000, start * sustain, length * sustain);
        return measure_partial(part, 48000, 523).decay * sustain;
    };
    // The tables give this key 4.75/s and 0.55/s, and the loss by frequency adds 0.04/s.
    CHECK(decay(0.1, 0.1) > 3);
    CHECK(decay(3, 1) == Approx(0.59).epsilon(0.02));
}

TEST_CASE("the piano's unisons beat at the difference of their pitches", "[piano]") {
    const auto sound = piano(Take{.seconds = 3}.note(69).set("detune", 8));
    const auto late = excerpt(sound, 48000, 1);
    const double middle = amplitude_at(late, 48000, 440);
    CHECK(amplitude_at(late, 48000, 440 * std::exp2(8 / 1200.0)) > 1.2 * middle);
    CHECK(measure_partial(late, 48000, 442, 8).freq == Approx(442.04).margin(0.1));
}

TEST_CASE("the piano's partials lie within a cent of a stiff string's", "[piano]") {
    const auto [key, log_b, count] = GENERATE(std::tuple{40, -4.05, 40}, std::tuple{60, -3.545, 20},
                                              std::tuple{84, -2.6, 8}, std::tuple{108, -1.8, 3});
    const double b = std::pow(10, log_b), f0 = freq_of_key(key) / std::sqrt(1 + b);
    const auto sound = piano(Take{.seconds = 0.3}.note(key).set("detune", 0).set("board", 0));
    for (int n = 1; n <= count; ++n) {
        CAPTURE(key, n);
        const double freq = n * f0 * std::sqrt(1 + b * n * n);
        const Partial partial = measure_partial(excerpt(sound, 48000, 0.03), 48000, freq, f0);
        CHECK(std::abs(cents(partial.freq, freq)) < 1);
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
    CHECK(our_b == Approx(real_b).epsilon(0.02));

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
    for (const auto& [from, to, most] :
         {std::tuple{0.0, 0.5, 5.0}, {0.5, 1.5, 6.5}, {2.0, 3.5, 8.0}}) {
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
        CHECK(std::sqrt(squares) < most);
    }
}

} // namespace piano_test

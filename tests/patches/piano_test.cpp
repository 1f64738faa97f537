#include "host/measure/signal/analysis.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

#include <algorithm>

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
        return level(piano(take.note(key, 100, 0, 0.2).set("board", 0).set("resonance", 0)), 0.7,
                     0.1);
    };
    const auto held = [](int key) {
        return level(piano(Take{.seconds = 0.8}.note(key, 100).set("board", 0)), 0.7, 0.1);
    };
    CHECK(after_release(60, 0) < held(60) - 80);
    CHECK(after_release(60, 127) == Approx(held(60)));
    // Just short of half the pedal leaves a fifth of the damper's 22/s, for 0.55 s.
    const double eased = decibels(std::exp(-22 * (1 - 1.7 * 60 / 127) * 0.55));
    CHECK(after_release(60, 60) == Approx(held(60) + eased).margin(1.5));
    CHECK(after_release(88, 0) < held(88) - 60); // E6 has the last damper
    CHECK(after_release(89, 0) == Approx(held(89)));
    // The board rings on, and loses at least 60 dB in 0.65 s.
    const auto whole = piano(Take{.seconds = 0.8}.note(60, 100, 0, 0.2));
    CHECK(level(whole, 0.7, 0.1) < level(whole, 0.1, 0.1) - 60 * 0.5 / 0.65);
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
    Take take{.seconds = 4 * sustain};
    const auto sound =
        piano(take.note(72).set("detune", 0).set("sustain", sustain).set("board", 0));
    const auto decay = [&](double start, double length) {
        const Samples part = excerpt(sound, 48000, start * sustain, length * sustain);
        return measure_partial(part, 48000, 523).decay * sustain;
    };
    // The tables give this key 3.9/s and 0.57/s, and the loss by frequency adds 0.07/s and 0.025/s.
    CHECK(decay(0.1, 0.1) == Approx(3.99).epsilon(0.05));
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
    const auto [key, log_b, count] = GENERATE(std::tuple{45, -3.94, 40}, std::tuple{57, -3.6, 20},
                                              std::tuple{81, -2.65, 8}, std::tuple{108, -1.75, 3});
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

TEST_CASE("stretch widens the piano's octaves about A4", "[piano]") {
    const auto [key, table] = GENERATE(std::pair{21, -7}, std::pair{69, 0}, std::pair{99, 26});
    const double stretch = GENERATE(1, 2), freq = freq_of_key(key);
    const auto sound =
        piano(Take{.seconds = 0.2 + 20 / freq}.note(key).set("stretch", stretch).set("board", 0));
    CHECK(cents(measure_partial(excerpt(sound, 48000, 0.05), 48000, freq).freq, freq) ==
          Approx(stretch * table).margin(1));
}

TEST_CASE("the piano's bass keeps its upper partials", "[piano]") {
    // Partial 49 of A1 lies at 3 kHz, where a grand's bass loses some 13 dB a second.
    const double b = std::pow(10, -3.93), freq = 49 * 55 * std::sqrt((1 + b * 49 * 49) / (1 + b));
    const auto sound = piano(Take{.seconds = 1.2}.note(33).set("detune", 0));
    const double lost = decibels(amplitude_at(excerpt(sound, 48000, 0.1, 0.1), 48000, freq) /
                                 amplitude_at(excerpt(sound, 48000, 1.1, 0.1), 48000, freq));
    CHECK(lost == Approx(13).margin(4));
}

/// What a parameter adds to a take, as it goes from 0 to `value`.
std::vector<float> added_by(const char* parameter, double value, const Take& take) {
    std::vector<float> sound = piano(Take(take).set(parameter, value));
    std::ranges::transform(sound, piano(Take(take).set(parameter, 0)), sound.begin(), std::minus{});
    return sound;
}

TEST_CASE("the hammer knocks on the soundboard, and most plainly in the treble", "[piano]") {
    const auto share = [](int key) {
        const Take take = Take{.seconds = 0.21}.note(key, 85);
        return level(added_by("knock", 1, take), 0.01, 0.2) - level(piano(take), 0.01, 0.2);
    };
    CHECK(share(57) < -20);
    CHECK(share(99) > share(57) + 10);

    const Take top = Take{.seconds = 0.8}.note(99);
    const auto knock = added_by("knock", 1, top);
    CHECK(rms(added_by("knock", 2, top)) == Approx(2 * rms(knock)).epsilon(0.01));
    CHECK(level(knock, 0.2, 0.1) > level(knock, 0, 0.1) - 35); // it rings,
    CHECK(level(knock, 0.7, 0.1) < level(knock, 0, 0.1) - 60); // but for less than 0.7 s
}

TEST_CASE("under the pedal the piano's other strings ring along", "[piano]") {
    const auto pedal = [](double time, int value) {
        return Event::midi(std::llround(time * 48000), 0xb0, 64, value);
    };
    CHECK(peak(added_by("resonance", 1, Take{.seconds = 0.2}.note(60))) == 0);

    Take take{.seconds = 1.7, .events = {pedal(0, 127), pedal(1.2, 0)}};
    const auto idle = added_by("resonance", 1, take.note(60, 100));
    const auto string = [&](int key) {
        return decibels(amplitude_at(excerpt(idle, 48000, 0.5, 0.7), 48000, freq_of_key(key)));
    };
    // C5 and G5 are in tune with partials 2 and 3 of C4. F#5 is with none, but the blow stirs it.
    CHECK(string(72) > string(78) + 25);
    CHECK(string(79) > string(78) + 10);
    CHECK(level(idle, 0.2, 1) - level(piano(take), 0.2, 1) == Approx(-18).margin(8));
    // The dampers take 22/s, and the board rings for 0.65 s at most. The key is still down.
    CHECK(level(idle, 1.6, 0.1) < level(idle, 1.1, 0.1) - 50);
}

TEST_CASE("the sustain pedal is the piano's parameter too", "[piano]") {
    const Take take = Take{.seconds = 0.3}.note(60, 100, 0, 0.05);
    Take pedalled = take;
    pedalled.events.insert(pedalled.events.begin(), Event::midi(0, 0xb0, 64, 127));
    CHECK(piano(Take(take).set("pedal", 1)) == piano(pedalled));
}

} // namespace piano_test

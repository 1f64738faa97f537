#include "host/measure/signal/analysis.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

#include <fmt/core.h>

#include <complex>
#include <numbers>

namespace guitar_test {
using namespace luthier;

constexpr double rate = 48000;
constexpr int open_keys[] = {64, 59, 55, 50, 45, 40};

test::Take lasting(double seconds) {
    return {.seconds = seconds};
}

std::vector<float> strum(const test::Take& take) {
    const auto played = test::play("guitar", take);
    CHECK(played.notices.empty());
    return played.first();
}

Partial harmonic(Samples sound, double key, int number = 1) {
    return measure_partial(sound, rate, number * freq_of_key(key), freq_of_key(key));
}

double cents_off(Samples sound, double key, double start, double length) {
    return cents(harmonic(excerpt(sound, rate, start, length), key).freq, freq_of_key(key));
}

/// Of one key's fundamental among others, in the last 0.6 s.
double level_of(Samples sound, int key) {
    return decibels(amplitude_at(sound.last(28800), rate, freq_of_key(key)));
}

// This prints the figures in docs/models/guitar.md.
TEST_CASE("guitar: the hardest pluck settles within a cent on every fret", "[guitar][slow]") {
    const auto graph = test::load("guitar", {.set = {{"string", "channel"}}});
    double worst = 0;
    for (int string = 1; string <= 6; ++string)
        for (int fret = 0; fret <= 24; ++fret) {
            CAPTURE(string, fret);
            const int key = open_keys[string - 1] + fret;
            Engine engine(graph);
            const auto played = test::play(
                engine, {.seconds = 1.2, .events = {Event::note_on(0, 0, key, 1, string)}});
            const double off = std::abs(cents_off(played.first(), key, 1, 0.2));
            CHECK(off < 1);
            worst = std::max(worst, off);
        }
    fmt::print("Worst tuning: {:.2f} cent\nOpen E4 at first: {:.1f} cents sharp\n", worst,
               cents_off(strum(lasting(0.1).note(64).set("knock", 0)), 64, 0, 0.05));
}

TEST_CASE("guitar: every key sounds, in tune, also outside its range", "[guitar][slow]") {
    const double other_rate = GENERATE(44100.0, 96000.0);
    for (int key = 0; key <= 127; key += key < 21 ? 21 : key == 126 ? 1 : 5) {
        CAPTURE(other_rate, key);
        const double freq = freq_of_key(key);
        test::Take take{.seconds = 0.05 + 12 / freq, .load = {.rate = other_rate}};
        const auto sound = strum(take.note(key).set("glide", 0).set("body", 0));
        CHECK(peak(sound) > 0.02);
        CHECK(cents(measure_partial(excerpt(sound, other_rate, 0.01), other_rate, freq).freq,
                    freq) == Approx(0).margin(1));
    }
}

TEST_CASE("guitar: one pitch dulls faster on a lower string, as its cells say", "[guitar]") {
    const auto [string, open_b] = GENERATE(std::pair{1, 2.3e-5}, std::pair{2, 7.3e-5},
                                           std::pair{4, 3.8e-5}, std::pair{6, 1.1e-4});
    const auto sound =
        strum(lasting(0.4).note(64).set("string", string).set("glide", 0).set("knock", 0));
    const double cells = std::round(225 * freq_of_key(open_keys[string - 1]) / freq_of_key(64));
    const double b = open_b * std::pow(225 / cells, 2);
    const double lag = 0.09 * std::sqrt(cells / 225); // steps, of the loop's low-pass
    const auto passed = [&](double n) {
        return 1 / std::abs(1 + lag - std::polar(lag, 2 * std::numbers::pi * n / (cells + 0.5)));
    };
    // Stiffness raises partial 3, and sends it round the loop more often.
    const double third = 3 * (1 + 4 * b), trips = 1 + 12 * b;
    const Samples ring = excerpt(sound, rate, 0.05);
    CHECK(harmonic(ring, 64, 3).db_per_second() / trips - harmonic(ring, 64).db_per_second() ==
          Approx(freq_of_key(64) * decibels(passed(1) / passed(third))).epsilon(0.02));
}

TEST_CASE("guitar: the lowest fret is chosen, unless a parameter or channel says otherwise",
          "[guitar]") {
    const auto on_string = [](int key, int string) {
        return strum(lasting(0.03).note(key).set("string", string));
    };
    for (const auto& [key, string] :
         {std::pair{30, 6}, {44, 6}, {45, 5}, {58, 3}, {59, 2}, {100, 1}})
        CHECK((strum(lasting(0.03).note(key)) == on_string(key, string)));

    test::Take take{.seconds = 0.03, .events = {Event::note_on(0, 0, 64, 1, 3)}};
    CHECK((strum(take) == on_string(64, 1)));
    take.load.set = {{"string", "channel"}};
    CHECK((strum(take) == on_string(64, 3)));
    CHECK((strum(take) != on_string(64, 1)));
    take.events = {Event::note_on(0, 0, 64, 1, 9)};
    CHECK((strum(take) == on_string(64, 1)));
}

TEST_CASE("guitar: a new note ends the last one on its string, and no other", "[guitar]") {
    const double alone = level_of(strum(lasting(1).note(65)), 65);
    const test::Take two = lasting(1).note(65).note(69, 127, 0.1);
    CHECK(level_of(strum(two), 65) == Approx(alone).margin(0.5));
    CHECK(level_of(strum(test::Take(two).set("string", 1)), 65) < alone - 60);
}

TEST_CASE("guitar: no note of a six-note chord is lost, even if no hand could play it",
          "[guitar]") {
    test::Take take = lasting(0.8);
    const int keys[] = {36, 39, 42, 45, 47, 50};
    for (const int key : keys)
        take.note(key, 60);
    const auto sound = strum(take);
    for (const int key : keys)
        CHECK(level_of(sound, key) > -50);
}

TEST_CASE("guitar: a hard pluck starts sharp by glide, and a soft one does not", "[guitar]") {
    const auto sharpness = [](int velocity, double glide) { // the knock would disturb the measure
        const auto sound =
            strum(lasting(0.1).note(64, velocity).set("glide", glide).set("knock", 0));
        return cents_off(sound, 64, 0, 0.05);
    };
    CHECK(sharpness(127, 30) > 0.75 * 30); // a tenth of the energy is gone within the window
    CHECK(sharpness(127, 30) < 30);
    CHECK(sharpness(127, 10) > 7.5);
    CHECK(std::abs(sharpness(30, 10)) < 0.5);
}

TEST_CASE("guitar: bend moves a ringing note", "[guitar]") {
    test::Take take = lasting(0.4).note(57, 40);
    take.events.push_back(Event::midi(4800, 0xe0, 0, 96)); // half of two semitones
    CHECK(cents_off(strum(take), 58, 0.2, 0.2) == Approx(0).margin(0.5));
}

TEST_CASE("guitar: plucking at 1 / n leaves out harmonic n", "[guitar]") {
    const int number = GENERATE(2, 4);
    const auto level = [&](double position) {
        const auto sound = strum(lasting(0.2).note(55, 40).set("position", position));
        return decibels(amplitude_at(sound, rate, number * freq_of_key(55)));
    };
    CHECK(level(1.0 / number) < level(0.15) - 30);
}

TEST_CASE("guitar: the hand stays where it is as frets shorten the string, unless it follows",
          "[guitar]") {
    const auto second = [](double follow) { // a quarter of the open string is half of fret 12's
        test::Take take = lasting(0.2).note(76, 40).set("position", 0.25).set("follow", follow);
        return decibels(amplitude_at(strum(take), rate, 2 * freq_of_key(76)));
    };
    CHECK(second(0) < second(1) - 30);
}

TEST_CASE("guitar: partials lie within 2 cents of a stiff string's, bent or not", "[guitar]") {
    // B goes as the inverse square of the length, so fret 12 has four times the open string's.
    const auto [key, b, count] = GENERATE(std::tuple{40, 1.1e-4, 16}, std::tuple{55, 3e-5, 16},
                                          std::tuple{59, 7.3e-5, 16}, std::tuple{76, 9.2e-5, 12});
    const int bend = GENERATE(0, 1);
    test::Take take = lasting(0.4).note(key).set("glide", 0).set("body", 0).set("position", 0.05);
    take.set("follow", 1).events.push_back(Event::midi(480, 0xe0, 0, 64 + 32 * bend));
    const auto sound = strum(take);
    const Inharmonicity series{freq_of_key(key + bend) / std::sqrt(1 + b), b};
    for (int n = 1; n <= count; ++n) {
        CAPTURE(key, bend, n);
        const double freq = series.freq(n);
        const Partial partial = measure_partial(excerpt(sound, rate, 0.1), rate, freq, series.f0);
        CHECK(std::abs(cents(partial.freq, freq)) < 2);
    }
}

TEST_CASE("guitar: a pluck knocks the body, whose air rings on at its own pitch", "[guitar]") {
    const int key = GENERATE(64, 81);
    const auto sound = strum(lasting(0.4).note(key, 100, 0, 0.05));
    const Partial air = measure_partial(excerpt(sound, rate, 0.1), rate, 96, 60);
    CHECK(air.freq == Approx(96.5).margin(0.5));
    CHECK(air.t60() == Approx(0.5).margin(0.1)); // the recorded guitar's
    const auto unknocked = strum(lasting(0.4).note(key, 100, 0, 0.05).set("knock", 0));
    CHECK(amplitude_at(unknocked, rate, 96.5) < amplitude_at(sound, rate, 96.5) / 100);
}

TEST_CASE("guitar: a harder pluck, or a higher tone, is brighter", "[guitar]") {
    const auto treble = [](int velocity, double tone) {
        const auto sound = strum(lasting(0.2).note(64, velocity).set("tone", tone).set("glide", 0));
        return decibels(harmonic(sound, 64, 11).amplitude / harmonic(sound, 64).amplitude);
    };
    // Partial 11 lies at 3,630 Hz. A one-pole low-pass at 1 kHz takes 11.1 dB more from it than
    // from the fundamental, and one at 4 kHz 2.6 dB.
    CHECK(treble(100, 4000) - treble(100, 1000) == Approx(8.5).margin(0.5));
    CHECK(treble(127, 4000) > treble(30, 4000) + 2);
}

TEST_CASE("guitar: the palm shortens and darkens a note, and leaves it in tune", "[guitar]") {
    const int key = GENERATE(40, 52, 76);
    CAPTURE(key);
    const auto open = strum(lasting(0.3).note(key).set("glide", 0).set("body", 0));
    const auto muted = strum(lasting(0.3).note(key).set("glide", 0).set("body", 0).set("mute", 1));
    CHECK(harmonic(muted, key).t60() < harmonic(open, key).t60() / 5);
    CHECK(harmonic(muted, key, 4).decay > 1.5 * harmonic(muted, key).decay);
    CHECK(cents_off(muted, key, 0, 0.3) == Approx(0).margin(1));
}

TEST_CASE("guitar: the low E rings for decay, and the body lifts 200 Hz", "[guitar]") {
    const auto low = strum(lasting(0.6).note(40, 40).set("decay", 3).set("knock", 0));
    CHECK(harmonic(excerpt(low, rate, 0.15), 40).t60() == Approx(3).epsilon(0.02));
    const auto level = [](double body) {
        return decibels(amplitude_at(
            strum(lasting(0.3).note(key_of_freq(200), 40).set("body", body)), rate, 200));
    };
    CHECK(level(1) - level(0) == Approx(8).margin(1));
}

TEST_CASE("guitar: a full chord stays below full scale, and stops when released", "[guitar]") {
    test::Take take = lasting(1);
    for (const int key : {40, 47, 52, 56, 59, 64})
        take.note(key, 127, 0, 0.3);
    const auto played = test::play("guitar", take);
    CHECK(peak(played.first()) > 0.3);
    CHECK(peak(played.first()) < 1);
    CHECK(played.counts.voices == 0);
}

TEST_CASE("guitar: each channel's notes stand where its pan puts them, at equal power",
          "[guitar]") {
    const auto middle = test::play("guitar", lasting(0.1).note(57, 60));
    CHECK((middle.channels[0] == middle.channels[1]));
    const int side = GENERATE(0, 1);
    test::Take take = lasting(0.1).note(57, 60);
    take.events.push_back(Event::midi(0, 0xb0, 10, 127 * side));
    take.events.push_back(Event::midi(0, 0xb1, 10, 127 * (1 - side)));
    const auto panned = test::play("guitar", take);
    CHECK(rms(panned.channels[side]) == Approx(std::sqrt(2) * rms(middle.first())).epsilon(1e-3));
    CHECK(peak(panned.channels[1 - side]) == 0);
}

} // namespace guitar_test

// The bowed, blown and struck instruments of docs/models/winds.md.
#include "host/measure/signal/analysis.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

#include <fmt/core.h>

#include <cmath>

namespace luthier::test::winds {

struct Instrument {
    std::string patch;
    int model; ///< -1 if it has none
    int lowest, highest;

    [[nodiscard]] Take take(double seconds, double rate = 48000) const {
        Take made{.seconds = seconds, .load = {.rate = rate, .voices = 2}};
        return model < 0 ? made : made.set("model", model);
    }
};

const Instrument bowed{"bowed", -1, 21, 108}, clarinet{"clarinet", 0, 21, 108},
    oboe{"clarinet", 1, 21, 108}, bassoon{"clarinet", 2, 21, 108},
    saxophone{"clarinet", 3, 21, 108}, flute{"flute", -1, 36, 108}, brass{"brass", -1, 21, 108},
    vibraphone{"mallets", 1, 21, 108};
const std::vector<Instrument> sustained{bowed, clarinet, oboe, bassoon, saxophone, flute, brass};

/// From the period, so that a note in another register is an octave or more out.
double cents_off(Samples samples, double rate, double key) {
    const double freq = freq_of_key(key);
    return cents(measure_pitch(samples, rate, {freq / 2.5, 3.5 * freq}).value_or(1), freq);
}

struct Worst {
    double cents = 0;
    double softest = 0, loudest = -400; ///< dB at velocity 100
    double onset = 0;                   ///< seconds to half the final level
};

/// Plays keys one after another, and checks each.
void sweep(const Instrument& instrument, int first, int step, int velocity, double rate,
           Worst& worst) {
    Take take = instrument.take(0, rate);
    std::vector<double> starts;
    const auto length = [](int key) { return 0.2 + 24 / freq_of_key(key); };
    for (int key = first; key <= instrument.highest; key += step) {
        starts.push_back(take.seconds);
        take.note(key, velocity, take.seconds, length(key));
        take.seconds += length(key) + 0.3;
    }
    const Played played = play(instrument.patch, take);
    int key = first;
    for (const double start : starts) {
        const double period = 1 / freq_of_key(key);
        const Samples steady = excerpt(
            played.first(), rate, start + length(key) - 0.08 - 10 * period, 0.08 + 10 * period);
        const double off = cents_off(steady, rate, key), window = std::max(period, 0.002);
        double onset = 0;
        while (onset < 1 &&
               rms(excerpt(played.first(), rate, start + onset, window)) < rms(steady) / 2)
            onset += 0.001;
        CAPTURE(instrument.patch, instrument.model, key, velocity, rate);
        CHECK(std::abs(off) < 5);
        CHECK(onset < 0.03 + 2 * period);
        worst.cents = std::max(worst.cents, std::abs(off));
        worst.onset = std::max(worst.onset, onset);
        if (velocity == 100) {
            const double level = decibels(rms(steady));
            CHECK(level == Approx(-20).margin(3));
            worst.softest = std::min(worst.softest, level);
            worst.loudest = std::max(worst.loudest, level);
        }
        key += step;
    }
}

TEST_CASE("bowed and blown notes speak at once, in tune and evenly, from end to end",
          "[winds][slow]") {
    Worst worst;
    for (const Instrument& one : sustained) {
        sweep(one, one.lowest, one.highest - one.lowest, 127, 44100, worst);
        sweep(one, one.lowest + 9, 11, 100, 48000, worst);
        sweep(one, one.highest - 38, 19, 1, 96000, worst);
    }
}

TEST_CASE("the table of winds.md: every key, at four velocities and three rates",
          "[.winds_table]") {
    for (const Instrument& one : sustained) {
        Worst worst;
        for (const double rate : {44100, 48000, 96000})
            for (const int velocity : {1, 64, 100, 127})
                sweep(one, one.lowest, 1, velocity, rate, worst);
        fmt::print("| {} {} | {} to {} | {:.1f} | {:.1f} to {:.1f} | {:.0f} |\n", one.patch,
                   one.model, one.lowest, one.highest, worst.cents, worst.softest, worst.loudest,
                   1000 * worst.onset);
    }
}

TEST_CASE("a key beyond the range is bowed or blown in the nearest octave within", "[winds]") {
    const Instrument one = GENERATE(bowed, oboe, flute, brass);
    const int key = GENERATE(0, 127);
    const int heard = key == 0 ? 24 : key - 12 * ((key - one.highest + 11) / 12);
    const double seconds = key == 0 ? 1 : 0.25;
    const Played played = play(one.patch, one.take(seconds).note(key));
    CAPTURE(one.patch, key);
    CHECK(std::abs(cents_off(excerpt(played.first(), 48000, seconds / 2), 48000, heard)) < 5);
}

TEST_CASE("no key or setting faults or is too loud, and every voice ends", "[winds][slow]") {
    const Instrument one = GENERATE(bowed, clarinet, oboe, flute, brass, vibraphone);
    const auto [rate, brightness] = GENERATE(std::pair{8000.0, 1.0}, std::pair{44100.0, 0.0});
    Take take = one.take(4.5, rate).set("brightness", brightness).set("modulation", 1);
    take.set("level", -20).load.voices = 16;
    for (int key = 0; key < 128; ++key)
        take.note(key, 127, 0.025 * key, 0.1);
    const Played played = play(one.patch, take);
    CAPTURE(one.patch, rate);
    CHECK(played.counts.faults == 0);
    CHECK(played.counts.voices == 0);
    CHECK(played.notices.empty());
    CHECK(peak(played.first()) < 0.3);
}

TEST_CASE("the bowed, blown and struck notes answer their own channel's controllers", "[winds]") {
    const Instrument one = GENERATE(bowed, clarinet, flute, brass, vibraphone);
    const auto after = [&](int status, int data1, int data2, int velocity = 80) {
        Take take = one.take(0.5).note(69, velocity);
        take.events.insert(take.events.begin(), Event::midi(0, status, data1, data2));
        return play(one.patch, take).channels;
    };
    const auto late = [](const auto& sound) { return excerpt(sound[0], 48000, 0.1); };
    const auto gain_over = [&](const auto& sound, const auto& other) {
        return decibels(rms(late(sound)) / rms(late(other)));
    };
    const auto treble = [&](const auto& sound) {
        const int harmonic = one.patch == "mallets" ? 4 : 10;
        return measure_partial(late(sound), 48000, harmonic * 440, 440).amplitude /
               rms(late(sound));
    };
    CAPTURE(one.patch);
    const auto plain = after(0xb1, 1, 127);
    CHECK((plain == after(0xb1, 74, 127)));
    CHECK((plain == after(0xb1, 2, 0)));
    CHECK(gain_over(after(0xb1, 1, 0, 40), plain) == Approx(30 * std::log10(0.5)).margin(1.5));
    CHECK(treble(after(0xb0, 74, 127)) > 1.2 * treble(plain));
    CHECK(rms(after(0xb0, 10, 0)[1]) < 0.02 * rms(plain[1]));
    const double bent = measure_partial(late(after(0xe0, 0, 0)), 48000, 392).freq;
    CHECK(std::abs(cents(bent, freq_of_key(67))) < 5);

    double swing = 0;
    const auto shaken = after(0xb0, 1, 127);
    for (const PartialPoint& point : track_partial(late(shaken), 48000, 440))
        swing = std::max(swing, std::abs(cents(point.freq, 440)));
    CHECK(swing == Approx(50).margin(6));
    if (one.patch != "mallets") {
        CHECK(gain_over(after(0xb0, 2, 64), plain) == Approx(30 * std::log10(0.5)).margin(1.5));
        CHECK(gain_over(after(0xd0, 127, 0), plain) > 3);
    }
}

TEST_CASE("a cylinder lacks the low even harmonics, which a cone and an open pipe have",
          "[winds]") {
    const auto second_over_third = [](const Instrument& one) {
        const Played played = play(one.patch, one.take(0.4).note(57, 100));
        const Samples steady = excerpt(played.first(), 48000, 0.2);
        return decibels(measure_partial(steady, 48000, 440, 220).amplitude /
                        measure_partial(steady, 48000, 660, 220).amplitude);
    };
    CHECK(second_over_third(clarinet) < -15);
    CHECK(second_over_third(oboe) > -3);
    CHECK(second_over_third(flute) > -3);
}

TEST_CASE("every bar is in tune, and has the overtone that it is cut for", "[winds]") {
    // A tubular bell has no mode at its pitch, which is heard from those at 2, 3 and 4 times it.
    const auto [model, main, overtone] = GENERATE(table<int, double, double>({{0, 1, 4},
                                                                              {1, 1, 4},
                                                                              {2, 1, 3},
                                                                              {3, 1, 2.756},
                                                                              {4, 2, 3},
                                                                              {5, 1, 2.756},
                                                                              {6, 1, 6.267},
                                                                              {7, 1, 5.6},
                                                                              {8, 1, 3}}));
    for (const auto& [key, rate] : {std::pair{21, 44100.0}, {60, 96000.0}, {108, 48000.0}}) {
        const double freq = freq_of_key(key);
        const Instrument bar{"mallets", model, 21, 108};
        const Played played = play(bar.patch, bar.take(0.02 + 30 / freq, rate).note(key, 100));
        const Samples ringing = excerpt(played.first(), rate, 0.005);
        const auto off = [&, rate = rate](double ratio) {
            return cents(measure_partial(ringing, rate, ratio * freq, freq / 2).freq, ratio * freq);
        };
        CAPTURE(model, key);
        CHECK(std::abs(off(main)) < 0.1);
        CHECK(decibels(peak(played.first())) == Approx(-9).margin(6));
        if (key == 60)
            CHECK(std::abs(off(overtone)) < 10);
    }
}

TEST_CASE("a vibraphone's damper stops a bar, unless the pedal is down", "[winds]") {
    const auto decay = [](int pedal) {
        Take take = vibraphone.take(0.5).note(60, 100, 0, 0.1);
        take.events.push_back(Event::midi(0, 0xb0, 64, pedal));
        const Played played = play(vibraphone.patch, take);
        return measure_partial(excerpt(played.first(), 48000, 0.15), 48000, 261.6).decay;
    };
    CHECK(decay(127) == Approx(6.908 / 9).epsilon(0.01));
    CHECK(decay(0) == Approx(6.908 / 9 + 25).epsilon(0.01));
}

} // namespace luthier::test::winds

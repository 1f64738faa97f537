// General MIDI on `band` and `drums`.
#include "host/measure/signal/analysis.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

#include <cmath>
#include <set>

namespace luthier::test::band {

constexpr double rate = 48000;
constexpr int drum_channel = 9;

/// MIDI messages, at times in seconds. Channels count from 0.
struct Song : Take {
    explicit Song(double length) { seconds = length; }

    Song& send(double time, int status, int first, int second = 0) {
        events.push_back(Event::midi(std::llround(time * rate), status, first, second));
        return *this;
    }
    Song& control(int channel, int number, int value, double time = 0) {
        return send(time, 0xb0 + channel, number, value);
    }
    Song& dry() { return control(0, 91, 0).control(1, 91, 0).control(drum_channel, 91, 0); }
    Song& program(int channel, int number, double time = 0) {
        return send(time, 0xc0 + channel, number);
    }
    Song& key(int channel, int number, double start, double length, int velocity = 100) {
        return send(start, 0x90 + channel, number, velocity)
            .send(start + length, 0x80 + channel, number);
    }
};

Played perform(const Song& song) {
    static const auto graph = load("band");
    Engine engine(graph);
    return play(engine, song);
}

double level(const Played& played, double start, double length, int channel = 0) {
    return decibels(rms(excerpt(played.channels[channel], rate, start, length)));
}

bool is_in(int program, std::initializer_list<std::pair<int, int>> ranges) {
    return std::ranges::any_of(
        ranges, [=](auto range) { return program >= range.first && program <= range.second; });
}

TEST_CASE("every program sounds, is in tune, and holds or dies as its instrument does", "[slow]") {
    constexpr double step = 1.5;
    Song song(128 * step);
    song.dry();
    for (int program = 0; program < 128; ++program)
        song.program(0, program, program * step)
            .key(0, 60, program * step, 1.4)
            .control(0, 120, 0, program * step + 1.45);
    const Played played = perform(song);
    CHECK(played.notices.empty());
    for (int program = 0; program < 128; ++program) {
        CAPTURE(program);
        const double start = program * step;
        const double whole = level(played, start, 1.4);
        const double fall = level(played, start, 0.2) - level(played, start + 1.1, 0.3);
        CHECK(whole > -50);
        CHECK(whole < -20);
        if (is_in(program, {{0, 15}, {24, 28}, {32, 37}, {45, 47}, {104, 108}, {112, 118}}))
            CHECK(fall > 3);
        if (is_in(program, {{16, 23}, {40, 44}, {48, 54}, {56, 86}, {89, 95}, {109, 111}}))
            CHECK(fall < 7);
        if (program == 14 || program >= 115)
            continue; // a tubular bell has no mode at its pitch; the rest are drums and noises
        const Samples note = excerpt(played.first(), rate, start + 0.1, 1.2);
        const double freq = freq_of_key(60);
        const Partial first = measure_partial(note, rate, freq, freq / 2);
        CHECK(std::abs(cents(first.freq, freq)) < 8);
        CHECK(decibels(first.amplitude / rms(note)) > -22);
        CHECK(amplitude_at(note, rate, freq / 2) < 0.1 * first.amplitude);
    }
}

TEST_CASE("each pitched section answers velocity, pan, bend and the wheel", "[slow]") {
    // One program of each, with neither twins nor a vibrato of its own.
    const std::vector<int> programs{0, 4, 10, 12, 19, 24, 27, 43, 46, 56, 65, 71, 74, 80, 109};
    constexpr double step = 0.4;
    const auto each = [&](Song song, int velocity) {
        for (std::size_t i = 0; i < programs.size(); ++i) {
            const double start = step * static_cast<double>(i);
            song.program(0, programs[i], start)
                .key(0, 69, start, 0.38, velocity)
                .control(0, 120, 0, start + 0.39);
        }
        return perform(song);
    };
    const Song empty = Song(step * static_cast<double>(programs.size())).dry();
    const Played shaken = each(Song(empty).control(0, 1, 127), 100);
    const Played bent = each(Song(empty).control(0, 10, 0).send(0, 0xe0, 0, 0), 40);
    for (std::size_t i = 0; i < programs.size(); ++i) {
        CAPTURE(programs[i]);
        const double start = step * static_cast<double>(i) + 0.06;
        CHECK(level(bent, start, 0.3) < level(shaken, start, 0.3) - 8);
        CHECK(level(bent, start, 0.3, 1) < level(bent, start, 0.3) - 60);
        const Partial lowered = measure_partial(excerpt(bent.first(), rate, start, 0.3), rate, 392);
        CHECK(std::abs(cents(lowered.freq, freq_of_key(67))) < 5);
        double swing = 0;
        for (const PartialPoint& point :
             track_partial(excerpt(shaken.first(), rate, start, 0.3), rate, 440))
            swing = std::max(swing, std::abs(cents(point.freq, 440)));
        CHECK(swing == Approx(50).margin(10));
    }
}

TEST_CASE("a program change is for its own channel's next notes") {
    const auto organ = [] { return Song(0.2).program(0, 16).key(0, 60, 0, 1); };
    const Played plain = perform(organ());
    CHECK((perform(organ().program(0, 33, 0.1)).channels == plain.channels));
    CHECK((perform(Song(0.2).program(0, 16).program(1, 33).key(0, 60, 0, 1)).channels ==
           plain.channels));
    CHECK((perform(Song(0.2).program(0, 33).key(0, 60, 0, 1)).channels != plain.channels));
}

TEST_CASE("each channel has its own sends") {
    const auto with = [](int channel, int controller, int value) {
        return perform(
            Song(0.6).dry().control(channel, controller, value).program(0, 16).key(0, 60, 0, 0.2));
    };
    const double full = level(with(0, 91, 127), 0.4, 0.2);
    const double unsent = level(perform(Song(0.6).program(0, 16).key(0, 60, 0, 0.2)), 0.4, 0.2);
    CHECK(full > -60);
    CHECK(unsent - full == Approx(decibels(40.0 / 127)).margin(0.1));
    const Played dry = with(0, 91, 0);
    CHECK(level(dry, 0.4, 0.2) < -120);
    CHECK((dry.channels[0] == dry.channels[1]));
    CHECK((with(1, 91, 127).channels == dry.channels));
    CHECK((with(1, 93, 127).channels == dry.channels));
    const Played doubled = with(0, 93, 127);
    CHECK((doubled.channels[0] != doubled.channels[1]));
}

TEST_CASE("every drum has a sound of its own, however long its key is held") {
    const auto strokes = [](double held) {
        Song song(47 * 0.25);
        for (int i = 0; i < 47; ++i)
            song.key(drum_channel, 35 + i, i * 0.25, held)
                .control(drum_channel, 120, 0, i * 0.25 + 0.24);
        return song.dry();
    };
    const Played played = perform(strokes(0.2));
    CHECK((play("drums", strokes(0.001)).channels == play("drums", strokes(0.2)).channels));
    const auto pitch_of = [&](int key) { // where the spectrum's power is centred, in Hz
        const Samples stroke = excerpt(played.first(), rate, (key - 35) * 0.25, 0.24);
        double slope = 0;
        for (std::size_t n = 1; n < stroke.size(); ++n)
            slope += std::pow(stroke[n] - stroke[n - 1], 2);
        return std::asin(std::sqrt(slope / static_cast<double>(stroke.size())) / rms(stroke) / 2) *
               rate / M_PI;
    };
    std::set<long> pitches;
    for (int key = 35; key <= 81; ++key) {
        CAPTURE(key);
        CHECK(level(played, (key - 35) * 0.25, 0.1) > -55);
        pitches.insert(std::lround(pitch_of(key)));
    }
    CHECK(pitches.size() >= 46);
    CHECK(pitch_of(36) < pitch_of(38) / 2); // kick, snare, hi-hat
    CHECK(pitch_of(38) < pitch_of(42) / 2);
}

TEST_CASE("a drum is choked by its partners, and by no other") {
    const auto [patch, open, next, chokes] =
        GENERATE(table<std::string, int, int, bool>({{"drums", 46, 42, true},
                                                     {"drums", 46, 44, true},
                                                     {"drums", 72, 71, true},
                                                     {"drums", 74, 73, true},
                                                     {"drums", 79, 78, true},
                                                     {"drums", 81, 80, true},
                                                     {"drums", 46, 80, false},
                                                     {"drums", 49, 42, false},
                                                     {"band", 46, 42, true},
                                                     {"band", 49, 42, false}}));
    CAPTURE(patch, open, next);
    const auto after = [&patch = patch](const Song& song) {
        return level(patch == "band" ? perform(song) : play(patch, song), 0.12, 0.1);
    };
    Song song(0.25);
    const double ringing = after(song.dry().key(drum_channel, open, 0, 0.01));
    const double then = after(song.key(drum_channel, next, 0.1, 0.01, 1));
    CHECK((chokes ? then < ringing - 40 : then > ringing - 0.1));
}

TEST_CASE("drums answer velocity and pan") {
    const auto hat = [](int velocity, int pan) {
        return play("drums", Song(0.1).control(0, 10, pan).key(0, 42, 0, 0.1, velocity));
    };
    CHECK(level(hat(100, 64), 0, 0.1) - level(hat(50, 64), 0, 0.1) == Approx(12).margin(2));
    CHECK(level(hat(100, 0), 0, 0.1, 1) < level(hat(100, 0), 0, 0.1, 0) - 60);
    CHECK(level(hat(100, 127), 0, 0.1, 0) < level(hat(100, 127), 0, 0.1, 1) - 60);
}

TEST_CASE("the band plays the demo song, with room under its limiter", "[slow]") {
    const Outcome outcome =
        Sandbox().shell(fmt::format("luthier render band '{}' --json --threads 1 -o /dev/null",
                                    (source_dir() / "examples/demo.mid").string()));
    CAPTURE(outcome.out, outcome.err);
    CHECK(outcome.status == 0);
    CHECK_CONTAINS(outcome.out, "\"stolen\": 0");
    const double peak = std::stod(outcome.out.substr(outcome.out.find("\"peak\":") + 7));
    CHECK(peak > 0.25);
    CHECK(peak < 0.7);
}

} // namespace luthier::test::band

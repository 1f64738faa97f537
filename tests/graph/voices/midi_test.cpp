#include "tests/graph/voices/probe.hpp"
#include "tests/support/catch.hpp"

#include <cmath>

namespace luthier::test {
namespace {

std::vector<float> semitones(std::vector<Event> events, const EngineOptions& options = {}) {
    return probe("12 * log2(note.freq / 440)", std::move(events), "count: 8", options).first();
}

std::vector<Event> with_registered(int number, int coarse, int fine, std::vector<Event> events) {
    events.insert(events.begin(),
                  {cc(0, 101, 0), cc(0, 100, number), cc(0, 6, coarse), cc(0, 38, fine)});
    return events;
}

} // namespace

TEST_CASE("the sustain pedal holds its own channel's notes until it rises") {
    const std::vector<float> sum =
        keys({on(0, 1), on(0, 2, 2), cc(5, 64, 64), off(10, 1), off(10, 2, 2), cc(20, 64, 63)});
    CHECK(std::vector{sum[9], sum[10], sum[19], sum[20]} == std::vector<float>{3, 1, 1, 0});
}

TEST_CASE("striking a pedalled note again does not cut it") {
    const std::vector<float> sum =
        keys({cc(0, 64, 127), on(0, 60), off(10, 60), on(20, 60), cc(900, 64, 0), off(950, 60)});
    CHECK(std::vector{sum[19], sum[20], sum[899], sum[900], sum[950]} ==
          std::vector<float>{60, 120, 120, 60, 0});
}

TEST_CASE("sostenuto holds only the keys that were down when it was pressed") {
    const std::vector<float> sum = keys({on(0, 1), cc(5, 66, 127), on(6, 2), cc(7, 66, 100),
                                         off(10, 1), off(10, 2), cc(20, 66, 0)});
    CHECK(std::vector{sum[10], sum[20]} == std::vector<float>{1, 0});
}

TEST_CASE("the soft pedal softens new notes") {
    CHECK(probe("note.velocity", {cc(0, 67, 127), on(0, 60)}).first()[0] == Approx(0.7));
}

TEST_CASE("a key struck twice never sticks, and a late note-off does not cut the new stroke") {
    CHECK(keys({on(0, 60), on(10, 60), off(20, 60)})[20] == 0);
    CHECK(keys({on(0, 60), on(0, 60), off(0, 60)})[1] == 0);
    const std::vector<float> sum = keys({on(0, 60), on(10, 60), off(10, 60), off(20, 60)});
    CHECK(std::vector{sum[19], sum[20]} == std::vector<float>{60, 0});
}

TEST_CASE("a note-off just after a second strike is the first one's, and sticks nothing if not") {
    const std::vector<float> sum = keys({on(0, 60), on(1000, 60), off(1900, 60), off(4000, 60)});
    CHECK(std::vector{sum[3999], sum[4000]} == std::vector<float>{60, 0});
    const std::vector<float> lost = play("format: 1\nvoice: {out: note.gate}\nout: voice",
                                         {.seconds = 5.2,
                                          .events = {on(0, 60), on(500, 60), off(600, 60)},
                                          .load = {.rate = 8000}})
                                        .first();
    CHECK(std::vector{lost[40000], lost.back()} == std::vector<float>{1, 0});
}

TEST_CASE("an upper MPE zone of fifteen takes in channel 1") {
    CHECK(semitones({cc(0, 101, 0, 16), cc(0, 100, 6, 16), cc(0, 6, 15, 16), bend(0, 4096),
                     on(0, 69)})[0] == Approx(24));
}

TEST_CASE("a channel that enters an MPE zone loses its notes and its bend") {
    const std::vector<float> freq =
        probe("note.freq", {bend(0, 4096, 2), on(0, 69, 2), on(0, 81, 9), cc(10, 101, 0),
                            cc(10, 100, 6), cc(10, 6, 3), on(1000, 69, 2)})
            .first();
    CHECK(std::ranges::max(freq) == freq[0]);
    CHECK(std::vector{freq[999], freq[1000]} == std::vector<float>{880, 1320});
}

TEST_CASE("an MPE master's timbre adds to its members'") {
    const std::vector<float> timbre =
        probe("note.timbre", {on(0, 60, 2), cc(1, 74, 32), cc(2, 74, 48, 2)}, "count: 8",
              {.mpe = true})
            .first();
    CHECK(std::vector{timbre[0], timbre[1], timbre[2]} == std::vector<float>{0.5, 0.25, 0.125});
}

TEST_CASE("bend spans two semitones, or the registered range") {
    const std::vector<float> bent =
        semitones({on(0, 69), bend(10, -8192), bend(20, 4096), bend(30, 0, 2)});
    CHECK(bent[9] == 0);
    CHECK(bent[10] == Approx(-2));
    CHECK(bent[30] == Approx(1));
    CHECK(semitones(with_registered(0, 12, 50, {bend(0, -8192), on(0, 69)}))[0] == Approx(-12.5));
    CHECK(semitones(with_registered(0, 1, 99, {cc(0, 96, 0), bend(0, -8192), on(0, 69)}))[0] ==
          Approx(-2));
}

TEST_CASE("data entry goes nowhere once a non-registered parameter or none is selected") {
    const int selector = GENERATE(99, 100);
    CHECK(semitones(with_registered(
              0, 3, 0, {cc(0, selector, 127), cc(0, 6, 24), bend(0, -8192), on(0, 69)}))[0] ==
          Approx(-3));
}

TEST_CASE("fine and coarse tuning shift the channel") {
    CHECK(semitones(with_registered(1, 96, 0, {on(0, 69)}))[0] == Approx(0.5));
    CHECK(semitones(with_registered(2, 57, 0, {on(0, 69)}))[0] == Approx(-7));
}

TEST_CASE("channel pressure reaches every note, and key pressure its own") {
    const std::vector<float> sum =
        probe("note.key * note.pressure",
              {on(0, 1), on(0, 2), Event::midi(10, 0xA0, 2, 127), Event::midi(20, 0xD0, 127)})
            .first();
    CHECK(std::vector{sum[9], sum[10], sum[20]} == std::vector<float>{0, 2, 3});
}

TEST_CASE("volume and expression follow the square law, without a step") {
    const std::vector<float> level = probe("1", {cc(0, 7, 64), on(0, 60), cc(100, 11, 64)}).first();
    const double half = std::pow(64 / 127.0, 2);
    CHECK(level[0] == Approx(half));
    CHECK(level[100] == Approx(half).epsilon(0.002));
    CHECK(level[580] == Approx(half * half));
}

TEST_CASE("pan, timbre and the pedal's position reach the note") {
    const std::vector<float> pan =
        probe("note.pan", {on(0, 60), cc(1, 10, 0), cc(2, 10, 127)}).first();
    CHECK(std::vector{pan[0], pan[1], pan[2]} == std::vector<float>{0, -1, 1});
    const std::vector<float> timbre =
        probe("note.timbre", {on(0, 60), cc(1, 74, 0), cc(2, 74, 127)}).first();
    CHECK(std::vector{timbre[0], timbre[1], timbre[2]} == std::vector<float>{0.5F, 0, 1});
    CHECK(probe("note.pedal", {on(0, 60), cc(1, 64, 32)}).first()[1] == Approx(32 / 127.0));
}

TEST_CASE("all notes off, and each mode change, lifts the keys but not the pedal") {
    const int message = GENERATE(123, 124, 125, 126, 127);
    CHECK(keys({on(0, 1), on(0, 2, 2), cc(10, message, 0)})[10] == 2);
    CHECK(keys({on(0, 1), cc(0, 64, 127), cc(10, message, 0)})[10] == 1);
}

TEST_CASE("all sound off silences the channel in 5 ms, pedal or not") {
    CHECK(probe("note.key", {on(0, 1), on(0, 2, 2), cc(0, 64, 127), cc(10, 120, 0)}).first()[250] ==
          2);
}

TEST_CASE("resetting controllers clears bend and pedals, but not volume or the bend range") {
    CHECK(keys({cc(0, 64, 127), on(0, 1), off(5, 1), cc(10, 121, 0)})[10] == 0);
    CHECK(probe("1", {cc(0, 7, 0), cc(0, 121, 0), on(0, 60)}).first()[0] == 0);
    const std::vector<float> bent = semitones(
        with_registered(0, 7, 0, {on(0, 69), bend(0, 4096), cc(10, 121, 0), bend(20, -8192)}));
    CHECK(bent[10] == 0);
    CHECK(bent[20] == Approx(-7));
}

TEST_CASE("mono mode plays one note at a time on its channel, until poly mode") {
    const std::vector<float> sum = keys({cc(0, 126, 1), on(0, 1), on(0, 64, 2), on(10, 2),
                                         off(500, 2), cc(1000, 127, 0), on(1001, 4), on(1002, 8)});
    CHECK(std::vector{sum[499], sum[999], sum[1002]} == std::vector<float>{66, 65, 76});
}

TEST_CASE("portamento glides from the last key in the set time") {
    const double frames = 4 * std::pow(10 / 127.0, 2) * 48000;
    const std::vector<float> glide =
        probe("note.gate * 12 * log2(note.freq / 440)",
              {cc(0, 5, 10), cc(0, 65, 127), on(0, 57), off(32, 57), on(32, 69)})
            .first();
    CHECK(glide[32] == Approx(-12));
    CHECK(glide[32 + 640] == Approx(-12 * (1 - 640 / frames)));
    CHECK(glide[1300] == 0);
}

TEST_CASE("portamento control carries a sounding note over to the new key") {
    const std::vector<float> sum =
        keys({on(0, 60), cc(10, 84, 60), on(10, 64), off(20, 60), off(30, 64)});
    CHECK(std::vector{sum[10], sum[29], sum[30]} == std::vector<float>{64, 64, 0});
}

TEST_CASE("in MPE a note follows its own channel by 48 semitones and the master by 2") {
    const std::vector<Event> notes{on(0, 69, 2), bend(10, 2048, 2), bend(20, -8192), off(30, 69, 2),
                                   bend(40, 0, 2)};
    const std::vector<float> bent =
        GENERATE_COPY(semitones(notes, {.mpe = true}), semitones(with_registered(6, 3, 0, notes)));
    CHECK(bent[10] == Approx(12));
    CHECK(bent[20] == Approx(10));
    CHECK(bent[40] == Approx(10)); // the channel has passed on, and the tail keeps its pitch
}

TEST_CASE("a tuning sets each key's frequency, and silences unmapped keys") {
    Tuning tuning{};
    tuning[60] = 300;
    const Played played =
        probe("note.freq", {on(0, 60), on(0, 61), Event::note_on(10, 0, 69, 1, 1, true)},
              "count: 8", {.tuning = tuning});
    CHECK(played.first()[0] == 300);
    CHECK(played.first()[10] == 740);
}

} // namespace luthier::test

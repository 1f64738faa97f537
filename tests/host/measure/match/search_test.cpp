// How near the matcher comes, on recordings and on notes of known make.
#include "host/measure/signal/level.hpp"
#include "tests/host/measure/match/notes.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

namespace match_search_test {
using namespace luthier;
using namespace luthier::match;
using namespace luthier::test;

TEST_CASE("three carriers match each recording as well as the reference search", "[slow][data]") {
    struct Reference {
        const char* name;
        double f0, rendered;
    };
    const Reference wanted =
        GENERATE(Reference{"oboe_A4", 442.4, 0.0115}, Reference{"horn_F3", 174.6, 0.0034},
                 Reference{"horn_C4", 261.5, 0.0001}, Reference{"horn_D5", 587.5, 0.0001},
                 Reference{"trumpet_A4", 436.2, 0.0023}, Reference{"flute_A4", 443.3, 0.0045},
                 Reference{"violin_B3", 246.9, 0.0020}, Reference{"guitar_G3", 196.7, 0.0063},
                 Reference{"piano_C4", 260.9, 0.0099});
    const std::string name = wanted.name;
    const auto file = test_data("recordings/" + name + ".wav");
    if (!file)
        return;
    INFO(name);
    const Note note = read_note(*file);
    CHECK(note.f0 == Approx(wanted.f0).margin(0.1));
    CHECK(note.warnings.empty());
    const Match match = match_of(note);
    const bool struck = name == "guitar_G3" || name == "piano_C4";
    CHECK(match.rendered_error <= std::min(1.25 * wanted.rendered + 0.001, 0.015));
    CHECK(match.rendered_error - match.error <= (struck ? 0.005 : 0.001));
    CHECK(match.voicing.sustain.decays == struck);
    CHECK(std::ssize(match.voicing.points.frames) <= note.bands.columns / 4);
}

TEST_CASE("the shipped oboe and horn play their recordings", "[slow][data]") {
    const auto [patch, recording] =
        GENERATE(std::pair("fm_oboe", "oboe_A4"), std::pair("fm_horn", "horn_F3"));
    const auto file = test_data(std::string("recordings/") + recording + ".wav");
    if (!file)
        return;
    const Note note = read_note(*file);
    Take take{.seconds = note.seconds(), .load = {.rate = 44100}};
    const Sound played{44100,
                       play(patch, take.note(key_of_freq(note.f0)).set("sustain", 0)).first()};
    CHECK(band_error(measure_bands(played, note.f0), note.bands) < 0.006);
}

TEST_CASE("the paper's method reaches the paper's figure on the oboe", "[slow][data]") {
    const auto file = test_data("recordings/oboe_A4.wav");
    if (!file)
        return;
    const Note note = read_note(*file);
    const auto matches = match_note(note, {1, 3, true, GENERATE(1U, 2U)}, library(), no_report);
    CHECK(matches[0].error == Approx(0.6881).margin(2e-4)); // the exhaustive optimum
    CHECK(matches[2].error <= 0.13);
    CHECK(matches[2].rendered_error <= 0.13);
}

TEST_CASE("the genetic search finds carriers whose sidebands are all positive") {
    const Carrier carrier{1, 42 * index_step};
    const Fit fit = genetic_search(sidebands({carrier}, 8), 1, 1, no_report);
    CHECK(fit.carriers.at(0).ratio == 1);
    CHECK(fit.carriers.at(0).index == Approx(carrier.index));
}

TEST_CASE("a sound made by a known patch is recovered", "[slow]") {
    struct Known {
        double f0;
        Carriers carriers;
    };
    const Known known = GENERATE(Known{220, {{1, 1.2}, {4, 2.0}, {9, 0.7}}},
                                 Known{98, {{0, 3.1}, {3, 7.7}, {14, 4.25}}},
                                 Known{523.25, {{1, 0.17}, {6, 3.65}, {7, 3.8}}});
    // The envelopes differ so much that harmonics pass through zero.
    const Sound sound = sound_of(1.5, 48000, [&](double t) {
        const double weights[] = {0.3 * std::min(t / 0.01, 1.0) * std::exp(-2 * t),
                                  -0.2 * std::min(t / 0.4, 1.0), 0.25 * std::sin(t * turn / 3)};
        const double theta = turn * known.f0 * t;
        double sum = 0;
        for (int j = 0; j < 3; ++j)
            sum += weights[j] * std::sin(known.carriers[j].ratio * theta +
                                         known.carriers[j].index * std::sin(theta));
        return sum * std::min(1.0, (1.5 - t) / 0.1);
    });
    const Match match = match_of(make_note(sound, "known"));
    CHECK(match.voicing.f0 == Approx(known.f0).epsilon(1e-4));
    CHECK(match.error < 0.001);
    CHECK(match.rendered_error < 0.001);
    for (int j = 0; j < 3; ++j) {
        CHECK(match.voicing.carriers[j].ratio == known.carriers[j].ratio);
        CHECK(match.voicing.carriers[j].index == Approx(known.carriers[j].index).margin(0.05));
    }
}

TEST_CASE("notes of many kinds are matched as well as the oboe must be", "[slow]") {
    const Additive made = GENERATE(
        Additive{.f0 = 27.5, .seconds = 2}, Additive{.f0 = 2093},
        Additive{.f0 = 4186, .amplitudes = {1, 0.3, 0.1}}, Additive{.f0 = 330, .vibrato = 0.03},
        Additive{.f0 = 150, .amplitudes = {0, 0, 1, 0.8, 0.7, 0.4}},
        Additive{.f0 = 196, .amplitudes = {0.1, 1, 0.08, 0.3, 0.05, 0.1}},
        Additive{.f0 = 110, .amplitudes = {0, 0, 0, 0, 0, 0, 0.3, 1, 0.3}},
        Additive{.f0 = 262, .noise = 0.01}, Additive{.f0 = 82.4, .decay = 4},
        Additive{.f0 = 440, .amplitudes = {1}, .seconds = 0.25});
    INFO(made.f0);
    const Note note = make_note(made.sound(), "made");
    // The fades hide half a cycle of the vibrato's six, which moves the true mean by 5% of its
    // depth.
    CHECK(std::abs(cents(note.f0, made.f0)) < 1 + 0.05 * cents(1 + made.vibrato, 1));
    CHECK(note.warnings.empty());
    CHECK(match_of(note).rendered_error < 0.015);
}

TEST_CASE("a towering harmonic is not taken for the pitch, nor is hum") {
    const int ratio = GENERATE(2, 7, 12);
    const auto pitch_of = [](auto wave) {
        return make_note(sound_of(0.6, 16000, wave), "made").f0;
    };
    CHECK(pitch_of([&](double t) {
              return std::sin(ratio * turn * 110 * t + 0.15 * std::sin(turn * 110 * t));
          }) == Approx(110).margin(0.1));
    CHECK(pitch_of([&](double t) {
              return std::sin(ratio * turn * 60 * t) + 0.05 * std::sin(turn * 60 * t);
          }) == Approx(ratio * 60).margin(0.5));
}

TEST_CASE("each further carrier lowers the error") {
    const Note note = make_note(Additive{.seconds = 0.4}.sound(16000), "short");
    const auto fits = signed_search(note.bands, 2, 1, no_report);
    CHECK(error_of(fits.at(1)) < error_of(fits.at(0)));
}

} // namespace match_search_test

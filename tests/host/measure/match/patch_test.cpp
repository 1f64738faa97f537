// What the written patch is like to play.
#include "host/measure/signal/analysis.hpp"
#include "tests/host/measure/match/notes.hpp"
#include "tests/support/aliasing.hpp"
#include "tests/support/catch.hpp"

namespace match_patch_test {
using namespace luthier;
using namespace luthier::match;
using namespace luthier::test;

constexpr double rate = 48000;
constexpr double lead = 0.5; // seconds of silence in the recording

const Match& wind() {
    static const Match match = [] {
        Sound sound = Additive{}.sound(48000);
        sound.samples.insert(sound.samples.begin(), static_cast<std::size_t>(lead * rate), 0);
        return match_of(make_note(sound, "wind"), {2, 2});
    }();
    return match;
}

double level(const Played& played, double start, double length) {
    return rms(excerpt(played.first(), rate, start, length));
}

TEST_CASE("a held key sounds at once, sustains, and releases without a click") {
    const Played played = play(wind().patch, Take{.seconds = 6}.note(57, 127, 0, 5));
    const double recorded = rms(excerpt(Additive{}.sound().samples, 44100, 0.5, 0.2));
    for (double start = 0.15; start < 4.9; start += 0.3)
        CHECK(level(played, start, 0.1) == Approx(recorded).epsilon(0.03));
    CHECK(level(played, 5, 0.01) > 0.7 * recorded);
    CHECK(level(played, 5 + wind().voicing.sustain.release - 0.002, 0.002) < 0.1 * recorded);
    CHECK(level(played, 5.31, 1) == 0);
    CHECK(played.counts.voices == 0);
    CHECK(played.notices.empty());
}

TEST_CASE("sustain 0 keeps the recording's timing however short the key is held") {
    const Played played =
        play(wind().patch, Take{.seconds = 2}.note(57, 127, 0, 0.05).set("sustain", 0));
    CHECK(level(played, 0, lead - 0.02) == 0);
    Sound recorded = Additive{}.sound(48000);
    for (double start = 0; start < 1.15; start += 0.05)
        CHECK(level(played, lead + start, 0.05) ==
              Approx(rms(excerpt(recorded.samples, rate, start, 0.05))).margin(0.006));
    CHECK(level(played, lead + 1.25, 1) == 0);
    CHECK(played.counts.voices == 0);
}

TEST_CASE("the damper lets a key cut the straight course short") {
    const Played played =
        play(wind().patch, Take{}.note(57, 127, 0, 0.3).set("sustain", 0).set("damper", 1));
    CHECK(level(played, 0.15, 0.1) > 0.1);
    CHECK(level(played, 0.61, 1) == 0);
}

TEST_CASE("hiss before the note is cut like silence") {
    Fit fit{.carriers = {{1, 0}}, .weights = Matrix(1, 200)};
    for (int r = 0; r < 200; ++r)
        fit.weights(0, r) = r < 100 ? 0.02 + 0.005 * std::sin(r) : std::min(0.1 * (r - 99), 1.0);
    CHECK(contour_of(fit, window_seconds(440)).delay == Approx(99).margin(1));
}

TEST_CASE("straight segments need few points") {
    CHECK(wind().voicing.points.frames.size() <= 12);
}

TEST_CASE("a loop has no seam, and thinning keeps to its tolerance") {
    Contour contour{0, Matrix(1, 301), Matrix(1, 1)};
    contour.gram(0, 0) = 1;
    for (int r = 0; r < 300; ++r)
        contour.weights(0, r) = 1 + 0.15 * std::sin(turn * r / 20);
    const Sustain sustain = find_sustain(contour);
    CHECK(sustain.last - sustain.first >= 200);
    const Breakpoints points = thin(contour, sustain, 1e-3);
    CHECK(points.weights(0, points.loop_point) == points.weights(0, points.sustain_point));
    CHECK(points.frames.size() < 40); // fifteen cycles of two turns each
    double error = 0;
    for (int i = 1; i < points.weights.columns; ++i)
        for (int from = points.frames[i - 1], r = from; r < points.frames[i]; ++r)
            error +=
                std::pow(contour.weights(0, r) -
                             std::lerp(points.weights(0, i - 1), points.weights(0, i),
                                       static_cast<double>(r - from) / (points.frames[i] - from)),
                         2);
    CHECK(error < 1e-3 * contour.weights.energy());
}

TEST_CASE("any file name stays text in the patch") {
    Voicing voicing = wind().voicing;
    voicing.source = "a: \"b\" #{c}\\\n\xc3\xa9.wav";
    CHECK(load(patch_text(voicing))->name == "a: \"b\" #{c}\\\n\xc3\xa9");
    voicing.source = "latin\xe9.wav";
    CHECK(load(patch_text(voicing))->name.starts_with("latin"));
}

TEST_CASE("every key sounds at a like level, without gross aliasing", "[slow]") {
    for (int key = 0; key <= 127; key += key < 84 ? 12 : 1) {
        INFO(key);
        const Played played = play(wind().patch, Take{.seconds = 0.7}.note(key));
        const Samples held = excerpt(played.first(), rate, 0.2);
        CHECK(std::abs(decibels(rms(held) / 0.145)) < 4);
        if (key >= 60)
            CHECK(inharmonic_share(held, rate, freq_of_key(key)) < 1e-3);
    }
}

} // namespace match_patch_test

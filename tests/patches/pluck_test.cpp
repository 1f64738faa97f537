#include "host/measure/signal/analysis.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

#include <cmath>

namespace luthier::test::pluck {

/// The level of one partial of a held A2, soon after the pluck.
double partial_db(int number, Take take, int velocity = 100) {
    take.seconds = 0.2;
    const Played played = play("pluck", take.note(45, velocity));
    return decibels(amplitude_at(excerpt(played.first(), 48000, 0.02), 48000, 110.0 * number));
}

TEST_CASE("pluck is within 1 cent, and its T60 within 10%, on every key, dark and bright",
          "[slow]") {
    const double rate = GENERATE(44100.0, 48000.0, 96000.0);
    const double brightness = GENERATE(0.0, 1.0);
    const std::array decays{0.5, 4.0, 30.0};
    for (std::size_t i = 0; i < decays.size(); ++i) {
        Take base{.load = {.rate = rate, .voices = 1}};
        base.set("brightness", brightness).set("decay", decays[i]);
        const auto graph = load("pluck", base.load);
        // The default decay is tried on every key, and the others on every third.
        for (int key = 21; key <= 108; key += i == 1 ? 1 : 3) {
            const double freq = freq_of_key(key);
            Take take = base;
            take.seconds = 0.05 + 16 / freq;
            Engine engine(graph);
            const Played played = play(engine, take.note(key));
            const Partial partial =
                measure_partial(excerpt(played.first(), rate, 0.01 + 2 / freq), rate, freq);
            CAPTURE(rate, brightness, decays[i], key);
            CHECK(std::abs(cents(partial.freq, freq)) < 1);
            CHECK(partial.t60() == Approx(decays[i]).epsilon(0.1));
        }
    }
}

TEST_CASE("a harder pluck is louder and brighter") {
    CHECK(partial_db(1, {}, 127) > partial_db(1, {}, 40) + 10);
    CHECK(partial_db(19, {}, 127) - partial_db(1, {}, 127) >
          partial_db(19, {}, 40) - partial_db(1, {}, 40) + 2);
}

TEST_CASE("brightness lifts the upper partials and leaves the fundamental") {
    const Take dark = Take{}.set("brightness", 0);
    const Take bright = Take{}.set("brightness", 1);
    CHECK(partial_db(14, bright) > partial_db(14, dark) + 20);
    CHECK(partial_db(1, bright) == Approx(partial_db(1, dark)).margin(0.5));
}

TEST_CASE("a pluck at a quarter of the string lacks every fourth partial") {
    const Take take = Take{}.set("position", 0.25);
    CHECK(partial_db(4, take) < partial_db(5, take) - 30);
}

TEST_CASE("lifting the key damps the string, without a click") {
    const std::vector<float> held = play("pluck", Take{.seconds = 0.6}.note(33)).first();
    const std::vector<float> lifted =
        play("pluck", Take{.seconds = 0.6}.note(33, 127, 0, 0.3)).first();
    CHECK(decibels(rms(excerpt(lifted, 48000, 0.5)) / rms(excerpt(held, 48000, 0.5))) < -60);
    const auto steepest = [](const std::vector<float>& samples) {
        float step = 0;
        for (int n = 14400; n < 19200; ++n)
            step = std::max(step, std::abs(samples[n] - samples[n - 1]));
        return step;
    };
    CHECK(steepest(lifted) <= 1.05 * steepest(held));
}

TEST_CASE("every key is stable and below full scale at the extremes of rate and parameters") {
    Take take{.seconds = 0.1, .load = {.rate = GENERATE(8000.0, 384000.0)}};
    const bool high = GENERATE(false, true);
    take.set("decay", high ? 30 : 0.1)
        .set("brightness", high ? 1 : 0)
        .set("position", high ? 0.5 : 0.02)
        .set("level", 12);
    for (int key = 0; key < 128; key += 2)
        take.note(key + (high ? 1 : 0));
    const Played played = play("pluck", take);
    CHECK(played.notices.empty());
    CHECK(peak(played.first()) < 1);
}

TEST_CASE("real songs play and stay under full scale", "[slow]") {
    const std::filesystem::path songs = "/usr/share/games/openttd/baseset/openmsx";
    std::vector<std::filesystem::path> files{source_dir() / "examples/demo.mid"};
    if (std::filesystem::is_directory(songs))
        files.insert(files.end(), std::filesystem::directory_iterator(songs), {});
    else
        fmt::print("SKIPPED: more songs are in the package openttd-openmsx\n");
    const Sandbox box;
    for (const auto& file : files) {
        if (file.extension() != ".mid")
            continue;
        const Outcome outcome = box.shell(fmt::format(
            "luthier render pluck '{}' --json --threads 1 -o /dev/null", file.string()));
        CAPTURE(file, outcome.out, outcome.err);
        CHECK(outcome.status == 0);
        CHECK_CONTAINS(outcome.out, "\"peak\": 0.");
    }
}

} // namespace luthier::test::pluck

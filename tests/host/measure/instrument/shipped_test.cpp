// The shipped instruments that scripts/fit-instruments writes.
#include "graph/text/text_file.hpp"
#include "host/measure/distance/sound.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"
#include "tests/support/sandbox.hpp"

namespace luthier::test {
namespace {

TEST_CASE("the fitted instruments have credits, an even level, dampers and a pedal", "[slow]") {
    const std::string name = GENERATE("grand", "nylon_guitar", "harp", "marimba", "saxophone");
    INFO(name);
    const std::string text = read_text(source_dir() / "patches" / (name + ".yaml"), 40'000);
    CHECK_THAT(text, Catch::Contains("CC0") || Catch::Contains("CC BY 4.0"));

    const auto graph = load(name, {.voices = 1});
    const auto level = [&](int key, int velocity) {
        Engine engine(graph);
        const Played played = play(engine, Take{.seconds = 0.3}.note(key, velocity));
        CHECK(played.counts.faults == 0);
        return decibels(rms(played.first()));
    };
    for (const int key : {36, 60, 84})
        CHECK(level(key, 100) == Approx(-25).margin(5));
    CHECK(level(60, 40) < level(60, 100) - 6);

    const auto late = [&](const Take& take) {
        Engine engine(graph);
        return decibels(rms(excerpt(play(engine, take).first(), take.load.rate, 0.5)));
    };
    const double held = late(Take{.seconds = 0.6}.note(60));
    Take lifted = Take{.seconds = 0.6}.note(60, 127, 0, 0.1);
    CHECK(late(lifted) < held - 6);
    lifted.events.push_back(Event::midi(0, 0xB0, 64, 127));
    CHECK(late(lifted) == Approx(held).margin(0.1));
}

TEST_CASE("the fitted instruments are near a recording of each", "[data][slow]") {
    const auto folder = test_data("instruments");
    if (!folder)
        return;
    // The limits are the targets for keys that the fit has not seen.
    const auto [name, file, key, limit] = GENERATE(table<std::string, std::string, int, double>({
        {"grand", "grand/57_3.flac", 57, 4.6},
        {"nylon_guitar", "nylon-check/62_1.flac", 62, 5.3},
        {"harp", "harp/57_1.flac", 57, 5.6},
        {"marimba", "marimba/65_2.flac", 65, 5.0},
        {"saxophone", "sax/62_2.flac", 62, 5.5},
    }));
    INFO(name);
    const Played played =
        play(name, Take{.seconds = 4, .load = {.rate = distance::rate, .voices = 1}}.note(key));
    CHECK(distance::between(distance::read_reference(*folder / file), played.first()) < limit);
}

} // namespace
} // namespace luthier::test

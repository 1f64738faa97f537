// The piano and the guitar beside the recordings that they were voiced on. These cases print the
// figures in docs/models/piano.md and guitar.md.
#include "host/formats/sound/sound_file.hpp"
#include "host/measure/distance/distance.hpp"
#include "host/measure/signal/analysis.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

namespace luthier::test::voicing {

/// The distance of one note of `graph`, both channels mixed, from a recording.
double distance_from(const std::filesystem::path& file, const std::shared_ptr<const Graph>& graph,
                     int key, int velocity) {
    const Sound real = read_mono(file, 10);
    Take take{.seconds = static_cast<double>(real.samples.size()) / real.rate,
              .load = {.rate = distance::rate}};
    Engine engine(graph);
    auto channels = play(engine, take.note(key, velocity)).channels;
    for (std::size_t n = 0; n < channels[0].size(); ++n)
        channels[0][n] += channels[1][n];
    return distance::between(real.samples, channels[0]);
}

// The aim is 5.3 and 6 dB on the keys between these. A key that a fit has not seen lies about
// 0.4 dB further off, so the limits here are lower by twice that.

TEST_CASE("piano is near the recorded grand", "[piano][voicing][slow][data]") {
    const auto folder = test_data("instruments/grand");
    if (!folder)
        return;
    const auto graph = load("piano", {.rate = distance::rate, .voices = 1});
    double mean = 0;
    for (int key = 21; key <= 105; key += 6)
        for (const auto& [layer, velocity] : {std::pair{1, 42}, {2, 85}, {3, 127}}) {
            const auto file = *folder / fmt::format("{}_{}.flac", key, layer);
            mean += distance_from(file, graph, key, velocity) / 45;
        }
    fmt::print("piano: {:.2f} dB from the grand\n", mean);
    CHECK(mean < 4.5);
}

TEST_CASE("piano's strings are as stiff as the grand's", "[piano][voicing][data]") {
    const int key = GENERATE(33, 45, 57);
    const auto file = test_data(fmt::format("instruments/grand/{}_3.flac", key));
    if (!file)
        return;
    const auto b_of = [&](Samples sound, double rate) {
        const auto partials =
            find_harmonics(excerpt(sound, rate, 0.02, 1), rate, freq_of_key(key), 24);
        return fit_inharmonicity(partials).value_or(Inharmonicity{}).b;
    };
    const Sound real = read_mono(*file, 10);
    const Played ours = play("piano", Take{.seconds = 1.02, .load = {.voices = 1}}.note(key));
    CAPTURE(key);
    REQUIRE(b_of(real.samples, real.rate) > 0);
    CHECK(b_of(ours.first(), 48000) / b_of(real.samples, real.rate) == Approx(1).epsilon(0.1));
}

TEST_CASE("guitar is near the recorded steel guitar", "[guitar][voicing][slow][data]") {
    const auto folder = test_data("instruments/steel");
    if (!folder)
        return;
    const auto graph = load("guitar", {.rate = distance::rate});
    double mean = 0;
    for (const int key : {40, 46, 52, 58, 64, 71, 77, 83})
        mean += distance_from(*folder / fmt::format("{}_1.flac", key), graph, key, 100) / 8;
    fmt::print("guitar: {:.2f} dB from the steel guitar\n", mean);
    CHECK(mean < 5.2);
}

} // namespace luthier::test::voicing

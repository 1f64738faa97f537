#include "host/measure/signal/analysis.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"
#include "tests/support/sandbox.hpp"

#include <fstream>
#include <random>

namespace morph_patch_test {
using namespace luthier;
using namespace luthier::test;
constexpr double steel = 0, nylon = 1, linear = 1;

std::vector<float> morph(Take take) {
    take.load.voices = 2;
    const Played played = play("morph", take);
    CHECK(played.notices.empty());
    return played.first();
}

std::string shipped(const std::string& name) {
    std::ifstream file(source_dir() / "patches" / name);
    return {std::istreambuf_iterator<char>(file), {}};
}

TEST_CASE("the morph rule gives the halfway strings", "[morph]") {
    const auto [plucked, tension, young, grid, ms] =
        GENERATE(std::tuple{steel, 368.44, 2.173e11, 74, 2.81},
                 std::tuple{nylon, 297.72, 7.044e10, 76, 3.04});
    // Copies of the shipped files, with other outputs.
    Sandbox sandbox;
    std::string part = shipped("parts/struck_string.yaml"), patch = shipped("morph.yaml");
    sandbox.write("parts/struck_string.yaml",
                  part.erase(part.rfind("\nout:")) + "\nout: [string.grid, rehearsal, hammer]\n");
    const auto file = sandbox.write(
        "probe.yaml", patch.erase(patch.find("\n  out:")) +
                          "\n  out: [tension, young / 1e6, string, 'string[1]', 'string[2]']\n"
                          "out: [voice, 'voice[1]', 'voice[2]', 'voice[3]', 'voice[4]']\n");

    Take take{.seconds = 0.02};
    take.note(60).set("alpha", 0.5).set("plucked", plucked).set("curve", linear);
    const auto out = play(file.string(), take).channels;
    CHECK(out[0].back() == Approx(tension).epsilon(0.001));
    CHECK(out[1].back() * 1e6 == Approx(young).epsilon(0.001));
    CHECK(std::lround(out[2].back()) == grid);
    CHECK(1000 * out[3].back() / 0.75 == Approx(ms).margin(0.06));
    CHECK(std::ranges::count(out[4], 0.0F) == 960 - static_cast<int>(out[3].back() * 48000 + 1e-3));
}

TEST_CASE("morph is within a cent on keys 21 to 108", "[morph][slow]") {
    for (int key = 21; key <= 108; ++key)
        for (const double alpha : {0.0, (key % 9 + 1) / 10.0, 1.0}) {
            CAPTURE(key, alpha);
            const double freq = freq_of_key(key);
            Take take{.seconds = 16 / freq};
            const auto sound = morph(take.note(key).set("alpha", alpha).set("plucked", key % 2));
            const Partial first = measure_partial(excerpt(sound, 48000, 4 / freq), 48000, freq);
            CHECK(std::abs(cents(first.freq, freq)) < 1);
        }
}

TEST_CASE("morph is equally loud at every alpha", "[morph][slow]") {
    const int key = GENERATE(28, 60, 84, 108), velocity = GENERATE(50, 127);
    std::vector<double> levels;
    for (const double plucked : {steel, nylon})
        for (const double alpha : {0.0, 0.2, 0.4, 0.6, 0.8, 1.0}) {
            Take take{.seconds = 0.2};
            levels.push_back(decibels(
                rms(morph(take.note(key, velocity).set("alpha", alpha).set("plucked", plucked)))));
        }
    CAPTURE(key, velocity, levels);
    CHECK(*std::ranges::max_element(levels) - *std::ranges::min_element(levels) < 3);
}

TEST_CASE("the mod wheel sets the alpha of the next note, and leaves a sounding one", "[morph]") {
    const auto with_wheel = [](std::int64_t frame) {
        Take take{.seconds = 0.1, .events = {Event::midi(frame, 0xb0, 1, 127)}};
        return morph(take.note(60, 100, 0.01).set("alpha", 0));
    };
    CHECK(with_wheel(100) == morph(Take{.seconds = 0.1}.note(60, 100, 0.01).set("alpha", 1)));
    CHECK(with_wheel(500) == morph(Take{.seconds = 0.1}.note(60, 100, 0.01).set("alpha", 0)));
}

TEST_CASE("morph and piano follow the pitch wheel", "[morph][piano]") {
    Take take{.seconds = 0.6, .events = {Event::midi(4800, 0xe0, 127, 127)}};
    const Played played = play(GENERATE("morph", "piano"), take.note(69));
    CHECK(played.notices.empty());
    const double freq = measure_partial(excerpt(played.first(), 48000, 0.25), 48000, 494).freq;
    CHECK(std::abs(cents(freq, freq_of_key(71))) < 1);
}

TEST_CASE("morph and piano follow the pan controller", "[morph][piano]") {
    const std::string patch = GENERATE("morph", "piano");
    Take take{.seconds = 0.1, .events = {Event::midi(0, 0xb0, 10, 0)}};
    if (patch == "piano")
        take.set("board", 0);
    const Played played = play(patch, take.note(64));
    CHECK(rms(played.channels[0]) > 0.01);
    CHECK(rms(played.channels[1]) < 1e-6);
}

TEST_CASE("no setting of a stiff-string patch blows up, on any key at three rates",
          "[morph][piano][stiff][slow]") {
    const std::string patch = GENERATE("morph", "piano", "studies/stiff_nylon",
                                       "studies/stiff_piano", "studies/stiff_steel");
    const double rate = GENERATE(22050, 48000, 96000);
    std::mt19937_64 random(7);
    const auto position = [&] { // a fifth of them are at an end of the range
        return std::clamp(static_cast<double>(random() >> 11U) * 0x1p-53 * 1.25 - 0.125, 0.0, 1.0);
    };
    Take take{.seconds = 88 * 0.05};
    take.load = {.rate = rate, .voices = 2};
    const auto graph = load(patch, take.load);
    for (int key = 21; key <= 108; ++key) {
        const double start = (key - 21) * 0.05; // the last note still sounds while they change
        for (int i = 0; i < std::ssize(graph->parameters); ++i)
            if (graph->parameters[i].name != "gain")
                take.events.push_back(Event::parameter(
                    std::llround(start * rate), i, graph->parameters[i].at_position(position())));
        take.note(key, 1 + static_cast<int>(126 * position()), start, 0.07);
    }
    take.set("gain", patch.starts_with("studies") ? 1 : -40); // so that no limiter hides anything
    const Played played = play(patch, take);
    CAPTURE(patch, rate, played.notices);
    CHECK(played.counts.faults == 0);
    CHECK(played.notices.empty());
    CHECK(peak(played.first()) > 1e-3);
    CHECK(peak(played.first()) < 0.1);
}

} // namespace morph_patch_test

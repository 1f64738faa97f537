#include "host/formats/sound/resample.hpp"
#include "host/formats/sound/sound_file.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

#include <nlohmann/json.hpp>

#include <cmath>
#include <numbers>

using namespace luthier;

namespace {

constexpr int rate = 16000;
constexpr double stiffness = 4e-4;

double partial_freq(double f0, int n) {
    return n * f0 * std::sqrt(1 + stiffness * n * n);
}

/// Half a second in which partial n starts at 0.2 / n and falls by 20 n dB/s.
std::vector<float> stiff_note(double f0) {
    std::vector<float> samples(rate / 2);
    for (std::size_t i = 0; i < samples.size(); ++i)
        for (int n = 1; n <= 6; ++n) {
            const double t = static_cast<double>(i) / rate;
            samples[i] +=
                static_cast<float>(0.2 / n * std::pow(10, -n * t) *
                                   std::sin(2 * std::numbers::pi * partial_freq(f0, n) * t));
        }
    return samples;
}

nlohmann::json analyze(const test::Sandbox& box, const std::string& arguments) {
    const auto outcome = box.shell("luthier analyze --json " + arguments);
    INFO(outcome.err);
    REQUIRE(outcome.status == 0);
    return nlohmann::json::parse(outcome.out);
}

double number(const nlohmann::json& value) {
    return value.get<double>();
}

} // namespace

TEST_CASE("analyze reports a known note's pitch, partials, decays and inharmonicity") {
    test::Sandbox box;
    write_mono(box / "a.wav", {rate, stiff_note(220)});
    const auto found = analyze(box, "a.wav");
    CHECK(number(found["pitch"]) == Approx(partial_freq(220, 1)).margin(0.001));
    CHECK(found["note"] == "A3");
    CHECK(number(found["inharmonicity"]) == Approx(stiffness).epsilon(0.001));
    REQUIRE(found["partials"].size() == 6);
    for (const auto& partial : found["partials"]) {
        const int n = partial["number"];
        CHECK(number(partial["freq"]) == Approx(partial_freq(220, n)).margin(0.001));
        CHECK(number(partial["amplitude"]) == Approx(0.2 / n).epsilon(0.001));
        CHECK(number(partial["decay_db_per_s"]) == Approx(20 * n).epsilon(0.001));
        CHECK(number(partial["t60"]) == Approx(3.0 / n).epsilon(0.001));
    }
    CHECK(found["pitch_track"].size() == 46);

    const auto tables = box.shell("luthier analyze a.wav --plot a.png");
    CHECK_CONTAINS(tables.out, "220.044 Hz, A3 +0.35 cents");
    CHECK_CONTAINS(tables.out, "B = 4.000e-04");
    CHECK(box.read("a.png").starts_with("\x89PNG"));
}

TEST_CASE("analyze follows a melody, and measures one note of it on request") {
    test::Sandbox box;
    auto melody = stiff_note(220);
    std::ranges::copy(stiff_note(330), std::back_inserter(melody));
    write_mono(box / "a.wav", {rate, melody});
    const auto whole = analyze(box, "a.wav --hop 0.25");
    CHECK(whole["steady"] == false);
    CHECK(number(whole["pitch_track"][1]["freq"]) == Approx(partial_freq(220, 1)).margin(0.01));
    CHECK(number(whole["pitch_track"][3]["freq"]) == Approx(partial_freq(330, 1)).margin(0.01));

    const auto second = analyze(box, "a.wav --start 0.5 --seconds 0.3 --partials 2");
    CHECK(second["note"] == "E4");
    CHECK(second["partials"].size() == 2);
    CHECK(number(second["pitch_track"][0]["time"]) == Approx(0.525));
}

TEST_CASE("analyze picks a channel, and takes a given fundamental") {
    test::Sandbox box;
    SoundWriter writer(box / "a.wav", rate, 2);
    for (const float x : stiff_note(220))
        writer.write(std::array{x, -x});
    writer.finish();
    CHECK_CONTAINS(box.shell("luthier analyze a.wav").err, "--channel");
    CHECK(analyze(box, "a.wav --channel 2")["note"] == "A3");
    CHECK(number(analyze(box, "a.wav --channel 1 --pitch 225")["pitch"]) ==
          Approx(partial_freq(220, 1)).margin(0.01));
}

TEST_CASE("silence, one sample and an odd file name give valid JSON and a picture") {
    test::Sandbox box;
    write_mono(box / "caf\xe9 \"<.wav",
               {rate, GENERATE(std::vector<float>(4000), std::vector{1.0F})});
    const auto found = analyze(box, "caf*.wav --plot a.svg");
    CHECK(found["pitch"].is_null());
    CHECK(found["partials"].empty());
    CHECK_CONTAINS(box.read("a.svg"), "</svg>");
}

TEST_CASE("analyze names what is wrong with its input") {
    test::Sandbox box;
    write_mono(box / "a.wav", {rate, stiff_note(220)});
    write_mono(box / "empty.wav", {rate, {}});
    write_mono(box / "slow.wav", {100, {0.5F}});
    write_mono(box / "loud.wav", {rate, {1e30F}});
    box.write("text.wav", "not sound");
    box.write("sound.png", box.read("a.wav"));
    const auto [arguments, status, message] = GENERATE(table<const char*, int, const char*>({
        {"text.wav", 1, "text.wav"},
        {"empty.wav", 1, "no samples"},
        {"slow.wav", 1, "100 Hz"},
        {"loud.wav", 1, "full scale"},
        {"a.wav --start 9", 1, "ends at 0.500 s"},
        {"a.wav --plot a.gif", 1, ".png or .svg"},
        {"sound.png --plot sound.png", 1, "sound.png"},
        {"a.wav --channel 2", 2, "--channel"},
        {"a.wav --hop 0", 2, "--hop"},
        {"a.wav --min-pitch 500 --max-pitch 100", 2, "below --max-pitch"},
    }));
    const auto outcome = box.shell(std::string("luthier analyze ") + arguments);
    CHECK(outcome.status == status);
    CHECK(outcome.out.empty());
    CHECK_CONTAINS(outcome.err, message);
}

TEST_CASE("--against gives the distance, whatever the rate, level or leading silence") {
    test::Sandbox box;
    const std::vector<float> note = stiff_note(220);
    std::vector<float> later(3000);
    for (const float sample : resample(note, rate, 48000))
        later.push_back(sample / 10);
    write_mono(box / "a.wav", {rate, note});
    write_mono(box / "same.wav", {48000, later});
    write_mono(box / "higher.wav", {rate, stiff_note(440)});
    CHECK(number(analyze(box, "a.wav --against same.wav")["distance"]) < 0.5);

    // Where the lower note has its fundamental, the higher one has nothing.
    const auto found = analyze(box, "a.wav --against higher.wav --plot both.svg");
    CHECK(number(found["distance"]) > 8);
    REQUIRE(found["cells"].size() == 5);
    REQUIRE(number(found["bands"][4]) == Approx(208).margin(1));
    CHECK(number(found["differences"][4][4]) < -30);
    CHECK_THAT(box.read("both.svg"), Catch::Contains("<svg"));
    CHECK_THAT(box.shell("luthier analyze a.wav --against a.wav").out,
               Catch::StartsWith("distance 0.00 dB"));
}

TEST_CASE("--against says which sound it cannot measure") {
    test::Sandbox box;
    write_mono(box / "a.wav", {rate, stiff_note(220)});
    write_mono(box / "silent.wav", {rate, std::vector<float>(rate)});
    write_mono(box / "click.wav", {rate, std::vector<float>(100, 0.5F)});
    const auto error = [&](const std::string& arguments) {
        const auto outcome = box.shell("luthier analyze " + arguments);
        CHECK(outcome.status != 0);
        return outcome.err;
    };
    CHECK_THAT(error("a.wav --against silent.wav"), Catch::Contains("silent.wav is silent"));
    CHECK_THAT(error("click.wav --against a.wav"), Catch::Contains("click.wav is too short"));
    CHECK_THAT(error("a.wav --against none.wav"), Catch::Contains("none.wav"));
    CHECK_THAT(error("a.wav --against a.wav --pitch 220"), Catch::Contains("does not go with"));
}

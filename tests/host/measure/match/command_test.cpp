// `luthier match` as a user meets it.
#include "host/measure/signal/level.hpp"
#include "tests/host/measure/match/notes.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

#include <sndfile.h>

namespace match_command_test {
using namespace luthier;
using namespace luthier::match;
using namespace luthier::test;

/// The first number under `key`.
double json_number(const std::string& json, const std::string& key) {
    const auto at = json.find('"' + key + "\":");
    REQUIRE(at != std::string::npos);
    return std::stod(json.substr(at + key.size() + 3));
}

TEST_CASE("match reports the error of the patch that it writes", "[slow]") {
    Sandbox box;
    write_mono(box / "note.wav", Additive{}.sound());
    const Outcome outcome = box.shell("luthier match note.wav -o a.yaml --json --plot a.png");
    REQUIRE(outcome.status == 0);
    CHECK(json_number(outcome.out, "f0") == Approx(220).margin(0.05));
    CHECK(box.read("a.png").substr(1, 3) == "PNG");
    REQUIRE(box.shell("luthier render a.yaml --set sustain=0 --note 220Hz:127:0:2 --rate 44100 "
                      "--seconds 1.2 -o a.wav")
                .status == 0);
    const double error = band_error(measure_bands(read_mono(box / "a.wav", 2), 220),
                                    measure_bands(Additive{}.sound(), 220));
    CHECK(json_number(outcome.out, "rendered_error") == Approx(error).margin(1e-5));

    const Outcome range = box.shell("luthier match note.wav -o b.yaml --carriers 1-3");
    CHECK(std::ranges::count(range.out, '\n') == 5);
    CHECK(box.read("b.yaml") == box.read("a.yaml"));
}

TEST_CASE("formats, rates, leading silence and an offset change little", "[slow]") {
    struct Saved {
        const char* name;
        int format, rate, channels = 1;
        double silence = 0;
        float offset = 0;
    };
    constexpr int wav16 = SF_FORMAT_WAV | SF_FORMAT_PCM_16;
    const Saved saved = GENERATE_COPY(Saved{"stereo.wav", wav16, 44100, 2},
                                      Saved{"8.wav", SF_FORMAT_WAV | SF_FORMAT_PCM_U8, 44100},
                                      Saved{"24.wav", SF_FORMAT_WAV | SF_FORMAT_PCM_24, 96000},
                                      Saved{"float.wav", SF_FORMAT_WAV | SF_FORMAT_FLOAT, 48000},
                                      Saved{"a.flac", SF_FORMAT_FLAC | SF_FORMAT_PCM_16, 22050},
                                      Saved{"a.aiff", SF_FORMAT_AIFF | SF_FORMAT_PCM_16, 32000},
                                      Saved{"late.wav", wav16, 44100, 1, 2.345},
                                      Saved{"offset.wav", wav16, 44100, 1, 0.2, 0.3F});
    INFO(saved.name);
    std::vector<float> mono = Additive{}.sound(saved.rate).samples;
    mono.insert(mono.begin(), static_cast<std::size_t>(saved.silence * saved.rate), 0);
    std::vector<float> frames;
    for (const float sample : mono) {
        frames.resize(frames.size() + saved.channels); // in stereo, the left channel is silent
        frames.back() = sample + saved.offset;
    }
    Sandbox box;
    SF_INFO info{0, saved.rate, saved.channels, saved.format};
    SNDFILE* file = sf_open((box / saved.name).c_str(), SFM_WRITE, &info);
    REQUIRE(sf_write_float(file, frames.data(), std::ssize(frames)) == std::ssize(frames));
    sf_close(file);

    static const Match clean = match_of(make_note(Additive{}.sound(), "clean"), {2, 2});
    const Match match = match_of(read_note(box / saved.name), {2, 2});
    CHECK(match.voicing.f0 == Approx(220).margin(0.05));
    CHECK(match.rendered_error == Approx(clean.rendered_error).margin(0.0005));
}

TEST_CASE("a file that is no note gets its cause and advice") {
    Sandbox box;
    box.write("kept.yaml", "mine");
    const auto refusal = [&](const Sound& sound) {
        write_mono(box / "in.wav", sound, "pcm16");
        const Outcome outcome = box.shell("luthier match in.wav -o kept.yaml");
        CHECK(outcome.status == 1);
        CHECK(box.read("kept.yaml") == "mine");
        return outcome.err;
    };
    const auto constant = [](double seconds, float level) {
        return Sound{8000, std::vector<float>(static_cast<std::size_t>(8000 * seconds), level)};
    };
    CHECK_CONTAINS(refusal(constant(1, 0)), "is silent");
    CHECK_CONTAINS(refusal(constant(1, 0.5F)), "is silent");
    CHECK_CONTAINS(refusal(constant(0, 0)), "too short");
    CHECK_CONTAINS(refusal(Additive{.seconds = 0.05}.sound()), "too short");
    CHECK_CONTAINS(refusal(constant(180, 0)), "Cut out a single note");
    CHECK_CONTAINS(refusal(Additive{.amplitudes = {}, .noise = 0.1}.sound()), "--f0");
}

TEST_CASE("a tune or a wrong pitch draws a warning") {
    Sound tune = Additive{.f0 = 220, .seconds = 0.5}.sound(16000);
    const Sound second = Additive{.f0 = 294, .seconds = 0.5}.sound(16000);
    tune.samples.insert(tune.samples.end(), second.samples.begin(), second.samples.end());
    CHECK_CONTAINS(make_note(tune, "tune").warnings.at(0), "one steady note");
    CHECK_CONTAINS(make_note(second, "low", 2000).warnings.at(0), "outside the first 3 harmonics");
    CHECK_CONTAINS(error_from([&] { make_note(second, "low", 7000); }), "too high");
}

TEST_CASE("wrong options and outputs are refused before any work") {
    Sandbox box;
    write_mono(box / "in.wav", Additive{.seconds = 0.3}.sound(8000));
    const std::string recording = box.read("in.wav");
    for (const std::string options :
         {"--carriers 0", "--carriers 9", "--carriers 3-1", "--carriers 2.5", "--carriers 1-2-3",
          "--method best", "--f0 0", "--seed x"}) {
        INFO(options);
        CHECK(box.shell("luthier match in.wav " + options).status == 2);
    }
    for (const std::string options :
         {"-o ./in.wav", "-o no/folder.yaml", "--plot a.txt", "-o a.png --plot a.png"}) {
        INFO(options);
        CHECK(box.shell("luthier match in.wav " + options).status != 0);
    }
    CHECK(box.read("in.wav") == recording);
}

} // namespace match_command_test

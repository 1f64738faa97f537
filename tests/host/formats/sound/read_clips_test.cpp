#include "host/formats/sound/read_clips.hpp"
#include "host/formats/sound/resample.hpp"
#include "host/formats/sound/sound_file.hpp"
#include "host/measure/signal/analysis.hpp"
#include "luthier/harness/measure.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

#include <cmath>

namespace luthier {
namespace {

TEST_CASE("clips: a folder's sound files come in name order, with numbers by value") {
    test::Sandbox box;
    box.write("bank/notes.txt", "not a sound");
    box.write("bank/._2.wav", "what macOS leaves behind");
    for (const char* name : {"10.wav", "2.WAV", "1.flac"})
        write_mono(box / "bank" / name, {48000, {0.5, -0.25}});
    std::vector<std::string> names;
    for (const Clip& clip : read_clips(box / "bank", 48000)) {
        names.push_back(clip.name);
        CHECK(clip.samples == std::vector<float>{0.5, -0.25});
    }
    CHECK(names == std::vector<std::string>{"1.flac", "2.WAV", "10.wav"});
}

TEST_CASE("clips: resampling keeps a tone's pitch, level, phase and length") {
    const double rate = GENERATE(8000, 48000, 96001, 384000);
    test::Sandbox box;
    write_mono(box / "tone.wav", {44100, harness::sine(44100, 1000, 44100)});
    const std::vector<float> heard = read_clips(box / "tone.wav", rate).at(0).samples;
    const std::vector<float> exact = harness::sine(static_cast<int>(rate), 1000, rate);
    REQUIRE(heard.size() == exact.size());
    CHECK(harness::distance(excerpt(heard, rate, 0.1, 0.8), excerpt(exact, rate, 0.1, 0.8)) < 1e-3);
}

TEST_CASE("clips: resampling leaves no alias and no ringing at the ends") {
    const std::vector<float> high = resample(harness::sine(44100, 6000, 44100), 44100, 8000);
    CHECK(decibels(peak(excerpt(high, 8000, 0.1, 0.8))) < -100);
    const int frames = GENERATE(147, 1470);
    CHECK(harness::distance(resample(harness::step(frames), 44100, 48000),
                            harness::step(frames / 147 * 160)) < 1e-4);
    CHECK(resample(harness::step(1), 44100, 8000).at(0) == Approx(1).margin(1e-4));
}

TEST_CASE("clips: sounds that pass the limit only together are refused before any is read") {
    test::Sandbox box;
    // Reading would stop at the sample that is no number.
    write_mono(box / "long.wav", {1000, std::vector<float>(150000, NAN)});
    CHECK(count_clips(box / "long.wav", 384000) == 150 * 384000);
    box.write("a.yaml",
              "format: 1\nnodes:\n  a: &a {type: clip_loop, bank: long.wav}\n  b: *a\nout: a + b");
    CHECK_CONTAINS(box.shell("luthier render a.yaml --rate 384000 --seconds 0.01 -o a.wav").err,
                   "tables and sounds pass the limit of 384 MiB");
}

TEST_CASE("clips: a whole sound keeps its channels and its rate") {
    test::Sandbox box;
    SoundWriter writer(box / "three.flac", 22050, 3);
    writer.write(std::vector<float>{0.5, 0, -0.5, 0.25, 0.125, 0});
    writer.finish();
    const WholeSound sound = read_whole_sound(box / "three.flac");
    CHECK(sound.rate == 22050);
    CHECK(sound.channels == std::vector<std::vector<float>>{{0.5, 0.25}, {0, 0.125}, {-0.5, 0}});
    CHECK_CONTAINS(error_from([&] { read_whole_sound(box / "."); }), "is a folder");
}

TEST_CASE("clips: what cannot be a bank is refused by name") {
    test::Sandbox box;
    const auto refusal = [&](const char* name) {
        return error_from([&] { read_clips(box / name, 384000); });
    };
    box.write("empty/notes.txt", "");
    box.write("broken/1.wav", "RIFF");
    write_mono(box / "nothing.wav", {48000, {}});
    write_mono(box / "slow.wav", {10, {1}});
    write_mono(box / "long.wav", {1000, std::vector<float>(200000)});
    CHECK_CONTAINS(refusal("empty"), "empty holds no sound files");
    CHECK_CONTAINS(refusal("broken"), "broken/1.wav as a sound file");
    CHECK_CONTAINS(refusal("absent.wav"), "absent.wav");
    CHECK_CONTAINS(refusal("nothing.wav"), "nothing.wav holds no samples");
    CHECK_CONTAINS(refusal("slow.wav"), "slow.wav has a rate of 10 Hz");
    CHECK_CONTAINS(refusal("long.wav"),
                   "long.wav takes the clips past their limit of 64000000 samples");
}

} // namespace
} // namespace luthier

#include "host/formats/sound/sound_file.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

#include <cmath>

namespace luthier::test {
namespace {

Sound test_tone() {
    Sound tone{48000, std::vector<float>(20000)};
    for (std::size_t n = 0; n < tone.samples.size(); ++n)
        tone.samples[n] = static_cast<float>(0.5 * std::sin(0.05 * static_cast<double>(n)));
    return tone;
}

} // namespace

TEST_CASE("each format gives back what was written, to its own precision") {
    const auto [name, format, mark, error] =
        GENERATE(table<std::string, std::string, std::string, double>({
            {"a.wav", "", "RIFF", 0},
            {"a.WAV", "pcm24", "RIFF", 0x1p-23},
            {"a.wav", "pcm16", "RIFF", 0x1p-15},
            {"a.rf64", "", "RF64", 0},
            {"a.flac", "", "fLaC", 0x1p-23},
            {"a.aiff", "", "FORM", 0x1p-23},
            {"a.ogg", "", "OggS", 0.06},
        }));
    Sandbox box;
    const Sound tone = test_tone();
    write_mono(box / name, tone, format);
    CHECK(box.read(name).substr(0, 4) == mark);
    const Sound back = read_mono(box / name, 1);
    REQUIRE(back.samples.size() == tone.samples.size());
    double worst = 0;
    for (std::size_t n = 0; n < tone.samples.size(); ++n)
        worst = std::max<double>(worst, std::abs(back.samples[n] - tone.samples[n]));
    CHECK(worst <= error);

    write_mono(box / name, {48000, {}}, format);
    CHECK(box.read(name).substr(0, 4) == mark);
}

TEST_CASE("integer formats clip rather than wrap, and float does neither") {
    Sandbox box;
    for (const char* name : {"a.wav", "a.flac"}) {
        write_mono(box / name, {48000, {1.5F, -1.5F}}, "pcm16");
        CHECK(read_mono(box / name, 1).samples == std::vector<float>{32767 / 32768.0F, -1});
    }
    write_mono(box / "a.wav", {48000, {1.5F}});
    CHECK(read_mono(box / "a.wav", 1).samples[0] == 1.5F);
}

TEST_CASE("integer formats round to the nearest step") {
    const std::string name = GENERATE("a.wav", "a.rf64", "a.w64", "a.caf", "a.aiff", "a.flac");
    const int bits = GENERATE(16, 24);
    CAPTURE(name, bits);
    const auto in_steps = [&](std::vector<float> counts) {
        for (float& count : counts)
            count = std::ldexp(count, 1 - bits);
        return counts;
    };
    Sandbox box;
    write_mono(box / name, {48000, in_steps({-0.01F, 0.4F, -0.4F, 0.6F, -0.6F, 100.7F, -100.3F})},
               "pcm" + std::to_string(bits));
    CHECK(read_mono(box / name, 1).samples == in_steps({0, 0, 0, 1, -1, 101, -100}));
}

TEST_CASE("a WAV file that outgrows its limit continues as RF64 and loses nothing") {
    const std::string format = GENERATE("float32", "pcm24", "pcm16");
    Sandbox box;
    const Sound tone = test_tone();
    write_mono(box / "small.wav", tone, format);
    SoundWriter writer(box / "large.wav", tone.rate, 1, format);
    writer.wav_limit = 25000;
    for (std::size_t n = 0; n < tone.samples.size(); n += 1000)
        writer.write(std::span(tone.samples).subspan(n, 1000));
    writer.finish();
    CHECK(box.read("large.wav").substr(0, 4) == "RF64");
    CHECK((read_mono(box / "large.wav", 1).samples == read_mono(box / "small.wav", 1).samples));
    CHECK(box.shell("ls -A").out == "large.wav\nsmall.wav\n");
}

TEST_CASE("replacing a file keeps its permissions and the link that leads to it") {
    Sandbox box;
    box.write("real.txt", "old");
    REQUIRE(box.shell("chmod 640 real.txt; ln -s real.txt link.txt").status == 0);
    write_file(box / "link.txt", "new");
    CHECK(box.read("real.txt") == "new");
    CHECK(box.shell("stat -c %a real.txt").out == "640\n");
}

} // namespace luthier::test

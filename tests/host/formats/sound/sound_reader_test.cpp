// Sound files whose headers are wrong, and files that are no sound we can read.
#include "host/formats/sound/read_clips.hpp"
#include "host/formats/sound/sound_file.hpp"
#include "luthier/harness/measure.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

#include <sndfile.h>

namespace luthier::test {
namespace {

using namespace std::string_literals;

constexpr int note_frames = 30000;

std::vector<float> note_samples() {
    std::vector<float> samples = harness::sine(note_frames, 220, 44100);
    for (float& sample : samples)
        sample /= 2;
    return samples;
}

/// What `analyze` prints on standard error.
std::string warnings_about(const Sandbox& box, const std::string& name) {
    const Outcome outcome = box.shell("luthier analyze " + name + " --seconds 0.1 --partials 1");
    CHECK(outcome.status == 0);
    return outcome.err;
}

TEST_CASE("reader: the samples are read whatever length the header gives") {
    struct Field {
        std::string name, after;
        std::size_t skip, width;
        bool big_endian;
    };
    const Field field =
        GENERATE(Field{"a.wav", "data", 4, 4, false}, Field{"a.aiff", "SSND", 4, 4, true},
                 Field{"a.rf64", "ds64", 16, 8, false}, Field{"a.w64", "data", 16, 8, false},
                 Field{"a.caf", "data", 4, 8, true}, Field{"a.flac", "fLaC", 22, 4, true});
    const std::uint64_t length = GENERATE(as<std::uint64_t>{}, 0, 10000, 1000000, UINT64_MAX);
    CAPTURE(field.name, length);
    Sandbox box;
    write_mono(box / field.name, {44100, note_samples()}, "pcm16");
    const Sound clean = read_mono(box / field.name, 1);
    std::string bytes = box.read(field.name);
    const std::size_t at = bytes.find(field.after) + field.skip;
    for (std::size_t i = 0; i < field.width; ++i)
        bytes[at + (field.big_endian ? field.width - 1 - i : i)] =
            static_cast<char>(length >> (8 * i));
    CHECK((read_mono(box.write(field.name, bytes), 1).samples == clean.samples));
}

TEST_CASE("reader: an unfinished or cut file gets a warning, and a piped one none") {
    Sandbox box;
    write_mono(box / "a.wav", {44100, note_samples()}, "pcm16");
    const std::string wav = box.read("a.wav");
    const std::string tags = "LIST\4\0\0\0INFO"s;
    const auto saved_with = [&](const std::string& length, const std::string& tail) {
        box.write("b.wav", std::string(wav).replace(40, 4, length) + tail);
        CHECK(SoundReader(box / "b.wav").frames() == note_frames);
        return warnings_about(box, "b.wav");
    };
    CHECK_CONTAINS(saved_with("\0\0\0\0"s, tags),
                   "warning: b.wav holds more sound than its header");
    CHECK(saved_with("\xFF\xFF\xFF\xFF", tags).empty());
    CHECK(saved_with(wav.substr(40, 4), tags + "abcd\2\0\0\0ef"s).empty());
    CHECK(saved_with(wav.substr(40, 4), std::string(2000, 0)).empty());

    const Outcome piped = box.shell("cat a.wav | luthier analyze /dev/stdin --partials 1");
    CHECK_CONTAINS(piped.out, "A3");

    for (const std::string name : {"cut.wav", "cut.aiff", "cut.flac"}) {
        write_mono(box / name, {44100, note_samples()});
        const std::string whole = box.read(name);
        box.write(name, whole.substr(0, whole.size() * 3 / 4));
        CHECK(SoundReader(box / name).seconds() == Approx(0.75 * note_frames / 44100).margin(0.1));
        CHECK_CONTAINS(warnings_about(box, name), "as if cut short");
    }
}

TEST_CASE("reader: an MP3 file is read to its end, without a Xing header or with a wrong one") {
    Sandbox box;
    // Noise first, so that the first frames are larger than the rest.
    std::vector<float> samples = note_samples();
    for (std::size_t n = 0; n < 3000; ++n)
        samples[n] = static_cast<float>(n * n * 7919 % 1000) / 1000 - 0.5F;
    SF_INFO info{0, 44100, 1, SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III, 0, 0};
    SNDFILE* file = sf_open((box / "a.mp3").c_str(), SFM_WRITE, &info);
    REQUIRE(sf_write_float(file, samples.data(), note_frames) == note_frames);
    sf_close(file);
    CHECK(read_mono(box / "a.mp3", 1).samples.size() == note_frames);

    const std::string mp3 = box.read("a.mp3");
    const std::size_t xing = mp3.find("Xing");
    const auto frames_in = [&](const std::string& bytes) {
        return static_cast<double>(read_mono(box.write("b.mp3", bytes), 2).samples.size());
    };
    // Without a true header, the encoder's padding of up to three frames stays.
    const auto padded = [](int frames) { return Approx(frames + 1728).margin(1728); };
    const std::string bare = mp3.substr(mp3.find(mp3.substr(0, 2), xing + 150));
    CHECK(frames_in(bare) == padded(note_frames));
    CHECK(frames_in(std::string(100, 0) + bare) == padded(note_frames));
    for (const std::string& count : {"\0\0\0\5"s, "\0\1\0\0"s})
        CHECK(frames_in(std::string(mp3).replace(xing + 8, 4, count)) == padded(note_frames));
    const std::string false_frame =
        std::string(3000, 'x') + "\xFF\xFB\x98\xC4" + std::string(3000, 'x');
    CHECK(frames_in(mp3 + false_frame) == note_frames);
    CHECK(frames_in(mp3 + bare) / 2 == padded(note_frames));
}

TEST_CASE("reader: a format that cannot be read is named, with the command that converts it") {
    const auto [head, format] = GENERATE(table<std::string, std::string>({
        {"\0\0\0\34ftypM4A "s, "M4A"},
        {"\0\0\0\34ftypisom"s, "MP4"},
        {"ID3\4\0\0\0\0\0\1x\xFF\xF1\x50\x80"s, "AAC"},
        {"\x30\x26\xB2\x75\x8E\x66\xCF\x11", "WMA"},
        {"\x1A\x45\xDF\xA3", "WebM"},
        {"RIFF....AVI ", "AVI"},
    }));
    Sandbox box;
    box.write("-it's $x.wav", head + std::string(100, 0));
    const std::string message = box.shell(R"(luthier analyze -- "-it's \$x.wav")").err;
    CHECK_CONTAINS(message, format);
    CHECK_CONTAINS(message,
                   R"(ffmpeg -i './-it'\''s $x.wav' -c:a pcm_f32le './-it'\''s $x-2.wav')");
}

TEST_CASE("reader: a bank of files that cannot be read says so") {
    Sandbox box;
    box.write("bank/1.m4a", "");
    CHECK_CONTAINS(error_from([&] { read_clips(box / "bank", 48000); }), "ffmpeg -i ");
}

} // namespace
} // namespace luthier::test

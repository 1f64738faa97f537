#include "host/measure/signal/analysis.hpp"
#include "tests/host/playback/render/studio.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/midi_builder.hpp"

#include <fmt/core.h>

#include <cmath>

namespace luthier::test {

TEST_CASE("notes are typed by number, name or frequency, and land on their frames") {
    Studio studio;
    const Outcome outcome = studio.shell("luthier render keys.yaml --note 1 --note Bb3:1:0.25:0.5 "
                                         "--note 880Hz::0.5 --seconds 2 -o out.wav --json");
    REQUIRE(outcome.status == 0);
    const std::vector<float> out = studio.sound().samples;
    REQUIRE(out.size() == 96000);
    for (const auto& [frame, keys] :
         {std::pair{11999, 1}, {12000, 59}, {24000, 140}, {36000, 82}, {48000, 81}, {72000, 0}})
        CHECK(out[frame] * 1000 == Approx(keys));
    CHECK_CONTAINS(outcome.out,
                   R"({"notes": 3, "stolen": 0, "seconds": 2, "peak": 0.14, "realtime_factor": )");
    CHECK_CONTAINS(
        studio.shell("LUTHIER_SIMD=baseline luthier render keys.yaml --note 1 -o out.wav --json")
            .out,
        R"("simd": "baseline", "fused": false})");
}

TEST_CASE("drums are skipped with a notice unless they are listed") {
    Studio studio;
    studio.write(
        "song.mid",
        midi_file(
            {MidiTrack().note(0, 100, 60).note(0, 100, 36, 100, 10).note(0, 100, 2, 100, 3)}));
    const auto keys_with = [&](const std::string& options) {
        const Outcome outcome =
            studio.shell("luthier render keys.yaml song.mid -o out.wav " + options);
        return std::pair(std::lround(studio.sound().samples[10] * 1000),
                         outcome.err.find("channel 10") != std::string::npos);
    };
    CHECK(keys_with("") == std::pair(62L, true));
    CHECK(keys_with("--channels all") == std::pair(98L, false));
    CHECK(keys_with("--channels 2-3,10") == std::pair(38L, false));
}

TEST_CASE("the file is the same at any block size and thread count") {
    Studio studio;
    const std::string render = "luthier render pluck --note C3:90:0:0.1 --note G4:127:0.0501:0.07 ";
    REQUIRE(studio.shell(render + "-o out.wav").status == 0);
    for (const char* options : {"--block 1", "--block 7 --threads 1", "--block 4096 --threads 4"}) {
        REQUIRE(studio.shell(render + options + " -o other.wav").status == 0);
        CHECK((studio.read("other.wav") == studio.read("out.wav")));
    }
}

TEST_CASE("the input sets the rate, or is resampled to another") {
    Studio studio;
    Sound tone{44100, std::vector<float>(22050)};
    for (std::size_t n = 0; n < tone.samples.size(); ++n)
        tone.samples[n] = static_cast<float>(0.5 * std::sin(0.1 * static_cast<double>(n)));
    write_mono(studio / "tone.wav", tone);
    REQUIRE(studio.shell("luthier render wire.yaml --input tone.wav -o out.wav").status == 0);
    CHECK(studio.sound().rate == 44100);
    CHECK(studio.sound().samples == tone.samples);
    REQUIRE(
        studio.shell("luthier render wire.yaml --input tone.wav --rate 88200 -o out.wav").status ==
        0);
    const Sound doubled = studio.sound();
    CHECK(doubled.samples.size() == 44100);
    CHECK(doubled.samples[30001] == Approx(0.5 * std::sin(0.05 * 30001)).margin(1e-4));
}

TEST_CASE("the tail is kept across long silences, and ends when it is quiet") {
    Studio studio;
    studio.write("echo.yaml", "format: 1\nnodes: {line: {type: delay_line, in: input + line / 20, "
                              "length: rate}}\nout: line");
    REQUIRE(studio.shell("luthier render echo.yaml --input click.wav -o out.wav").status == 0);
    const std::vector<float> out = studio.sound().samples;
    REQUIRE(out.size() > 4 * 44100); // the fifth repeat is below -100 dB
    CHECK(out.size() < 4 * 44100 + 2048);
    CHECK(out[4 * 44100] == Approx(1.0 / 8000));
}

TEST_CASE("a render ends despite a missing note-off and a pedal that stays down") {
    Studio studio;
    studio.write("song.mid",
                 midi_file({MidiTrack().control(0, 64, 127).raw(0, {0x90, 60, 100}).end(500)}));
    REQUIRE(studio.shell("luthier render pluck song.mid -o out.wav").status == 0);
    const std::size_t frames = studio.sound().samples.size();
    CHECK(frames > 24000 + 2400);
    CHECK(frames < 48000);
}

TEST_CASE("a lossless loop is faded out at the cap, with a notice") {
    Studio studio;
    studio.write(
        "ring.yaml",
        "format: 1\nnodes: {line: {type: delay_line, in: input + line, length: 100}}\nout: line");
    write_mono(studio / "click.wav", {8000, {1}});
    const Outcome outcome = studio.shell("luthier render ring.yaml --input click.wav -o out.wav");
    CHECK(outcome.status == 0);
    CHECK_CONTAINS(outcome.err, "still sounding 60 s after the end");
    const std::vector<float> out = studio.sound().samples;
    REQUIRE(out.size() == 480001);
    CHECK(out[479200] == 1);
    CHECK(out[479600] == 0.5F);
}

TEST_CASE("a patch's own tail sets the length") {
    Studio studio;
    studio.write("tail.yaml", "format: 1\ntail: 100 / rate\nout: input + 0.5");
    REQUIRE(studio.shell("luthier render tail.yaml --input click.wav -o out.wav").status == 0);
    CHECK(studio.sound().samples.size() == 101);
}

TEST_CASE("the profile names each node and each loop's step") {
    const Outcome outcome =
        Studio().shell("luthier render pluck --note 750Hz --seconds 0.1 --profile -o out.wav");
    CHECK_CONTAINS(outcome.err, "ms  voice.string.line\n");
    CHECK_CONTAINS(
        outcome.err,
        "Loop of voice.string.line, voice.string.tuner, voice.string.bridge: mean step 4");
}

TEST_CASE("every public MIDI test file that should play does, with all its notes", "[slow][data]") {
    const auto table = test_data("midi/expected.tsv");
    if (!table)
        return;
    Studio studio;
    const Outcome outcome = studio.shell(fmt::format(
        R"sh(tail -n +2 '{0}' | while IFS="$(printf '\t')" read -r file verdict notes rest; do
             json=$(luthier render keys.yaml "$(dirname '{0}')/$file" --channels all --rate 8000 -o /dev/null --json)
             case "$verdict $? $json" in "refuse 1 "|"either 1 "|[pe]*" 0 {{\"notes\": $notes,"*) printf . ;; *) echo "$file" ;; esac
           done)sh",
        table->string()));
    CHECK(outcome.out == std::string(72, '.'));
}

} // namespace luthier::test

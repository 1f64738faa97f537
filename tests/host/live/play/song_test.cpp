// Songs in `render` and `play`, which must sound alike.
#include "tests/host/live/play/studio.hpp"

#include "tests/support/catch.hpp"
#include "tests/support/midi_builder.hpp"

#include <fmt/core.h>

#include <cmath>

namespace song_test {
using namespace luthier::test;

/// A tenth of a second.
Channel tenth(const Channel& signal, int index) {
    return {signal.begin() + 4800 * index, signal.begin() + 4800 * (index + 1)};
}

std::vector<Channel> rendered(const Sandbox& box, const std::string& arguments) {
    const Outcome outcome = box.shell("luthier render -o rendered.wav " + arguments);
    INFO(outcome.err);
    REQUIRE(outcome.status == 0);
    return read_channels(box / "rendered.wav");
}

/// Writes the files for a song that needs every shared option, and returns the arguments.
std::string song_with_options(Sandbox& box) {
    box.write("probe.yaml", probe_patch);
    box.write("octave.yaml", R"(format: 1
voice:
  nodes: {tone: {type: sine_table, freq: 2 * note.freq}}
  out: note.gate * tone / 8
out: voice
)");
    box.write("just.scl", "Three degrees\n3\n5/4\n3/2\n2/1\n");
    box.write("gaps.kbm", "4\n0\n127\n60\n60\n200\n3\n0\n1\nx\n2\n");
    box.write("level.csv", "time,level\n0,0.5\n");
    MidiTrack track;
    track.note(0, 100, 61).note(100, 100, 62).note(200, 100, 67);
    track.control(300, 20, 127).note(300, 100, 60);
    track.bend(400, 2048, 3).note(400, 100, 60, 100, 3).note(500, 100, 60, 100, 4);
    track.note(600, 100, 60, 100, 16);
    box.write("song.mid", midi_file({track}));
    return "probe.yaml song.mid --tuning just.scl --keymap gaps.kbm --mpe --channel 16=octave.yaml "
           "--control level.csv --seconds 0.8";
}

void check_song_with_options(const std::vector<Channel>& sound) {
    REQUIRE(sound[0].size() == 38400);
    const auto pitch = [&](int index) {
        return Approx(sine_freq(tenth(sound[0], index))).epsilon(2e-4);
    };
    CHECK(pitch(0) == 250);                      // the scale
    CHECK(loudest(tenth(sound[0], 1)) == 0);     // an unmapped key
    CHECK(pitch(2) == 600);                      // the map's second round
    CHECK(loudest(tenth(sound[1], 2)) == 0.5F);  // before the controller
    CHECK(loudest(tenth(sound[1], 3)) == 0.75F); // and after
    CHECK(pitch(4) == 400);                      // a quarter of MPE's 48 semitones
    CHECK(pitch(5) == 200);                      // which bends no other note
    CHECK(pitch(6) == 400);                      // the other patch
    CHECK(loudest(tenth(sound[1], 6)) == Approx(0.125).epsilon(1e-3));
}

TEST_CASE("render follows tunings, key maps, controllers, MPE and a patch per channel") {
    Sandbox box;
    check_song_with_options(rendered(box, song_with_options(box)));
}

TEST_CASE("play follows them too, sample for sample", "[slow]") {
    Studio studio;
    const std::string arguments = song_with_options(studio);
    CHECK(studio.play(arguments + " --record take.wav")->wait() == 0);
    const std::vector<Channel> played = read_channels(studio / "take.wav");
    check_song_with_options(played);
    CHECK((played == rendered(studio, arguments)));
}

TEST_CASE("a song ends by itself after its tail, or repeats on the frame", "[slow]") {
    Studio studio;
    studio.write("song.mid", midi_file({MidiTrack().note(10, 100, 60).end(150)}));
    CHECK(studio.play("pluck song.mid --record take.wav")->wait() == 0);
    const Channel played = read_channels(studio / "take.wav")[0];
    const Channel whole = rendered(studio, "pluck song.mid")[0];
    CHECK(loudest(played) > 0.01);
    REQUIRE(played.size() >= whole.size());
    CHECK(std::equal(whole.begin(), whole.end(), played.begin()));

    CHECK(studio.play("probe.yaml song.mid --loop --seconds 0.5 --record take.wav")->wait() == 0);
    CHECK(rises(read_channels(studio / "take.wav")[1], 0.1F) ==
          std::vector<std::size_t>{480, 7680, 14880, 22080});
}

TEST_CASE("two hundred saves during a song leak nothing, and change no sample", "[slow]") {
    Studio studio;
    std::filesystem::copy(source_dir() / "patches/pluck.yaml", studio / "mine.yaml");
    const std::string patch = studio.read("mine.yaml");
    MidiTrack track;
    for (int i = 0; i < 6000; ++i)
        track.note(50 * i, 300, 40 + i * 7 % 40);
    studio.write("song.mid", midi_file({track}));
    const auto play = studio.play("mine.yaml song.mid --record take.wav");
    Process::Holdings early;
    for (std::size_t save = 1; save <= 200; ++save) {
        if (save == 20)
            early = play->holdings();
        if (save == 3) {
            studio.write("mine.yaml", patch + "wrong: 1\n");
            play->expect("plays on as it was");
        }
        std::filesystem::rename(studio.write("new", patch), studio / "mine.yaml");
        play->expect("Reloaded", save);
    }
    // An engine that is on its way in or out may be counted or not.
    const Process::Holdings late = play->holdings();
    CAPTURE(early.bytes, late.bytes);
    CHECK(late.bytes < 2 * early.bytes);
    CHECK(late.files <= early.files + 1);
    CHECK(play->interrupt() == 0);
    CHECK_CONTAINS(play->output(), "'wrong'");
    Channel played = read_channels(studio / "take.wav")[0];
    played.resize(played.size() - 1024); // the closing fade
    const double seconds = static_cast<double>(played.size()) / 48000;
    CHECK((played == rendered(studio, fmt::format("mine.yaml song.mid --seconds {}", seconds))[0]));
}

TEST_CASE("a saved tuning is heard, and with --no-reload nothing is", "[slow]") {
    const bool reload = GENERATE(true, false);
    Studio studio;
    studio.write("one.scl", "\n1\n3/2\n");
    const auto play =
        studio.play(std::string("probe.yaml --note 61:100:0:0.4 --loop --tuning one.scl") +
                    (reload ? "" : " --no-reload"));
    studio.write("one.scl", "\n1\n5/4\n");
    if (reload)
        play->expect("Reloaded");
    CHECK(sine_freq(tenth(studio.listen(1)[0], 9)) ==
          Approx(261.6256 * (reload ? 1.25 : 1.5)).epsilon(2e-4));
}

} // namespace song_test

// Songs as sequencers save them, from the file to the sound.
#include "host/formats/sound/sound_file.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/midi_builder.hpp"
#include "tests/support/sandbox.hpp"

namespace luthier::test {
namespace {

struct RenderedSong {
    std::vector<float> samples;
    std::string said;

    /// The sum of the frequencies of the keys that are down, each times its gain.
    [[nodiscard]] double at(int milliseconds) const { return samples.at(milliseconds * 8L); }
};

RenderedSong render_song(const std::vector<MidiTrack>& tracks, const std::string& options = "",
                         const std::string& more_keys = "") {
    Sandbox box;
    box.write("song.mid", midi_file(tracks));
    box.write(
        "keys.yaml",
        "format: 1\nparams: {gain: 1}\nvoice: {out: gain * note.gate * note.freq}\nout: voice\n" +
            more_keys);
    const Outcome run =
        box.shell("luthier render keys.yaml song.mid --rate 8000 --seconds 3 -o o.wav " + options);
    REQUIRE(run.status == 0);
    return {read_mono(box / "o.wav", 10).samples, run.err};
}

MidiTrack on_port(int port) {
    return MidiTrack().raw(0, {0xFF, 0x21, 1, port});
}

} // namespace

TEST_CASE("a key that overlaps itself sounds until its last note-off") {
    const int overlap = GENERATE(20, 600);
    const MidiTrack first = MidiTrack().note(0, 500 + overlap, 69).end(3000);
    for (const auto& tracks : {std::vector{MidiTrack(first).note(500, 1000, 69)},
                               std::vector{first, MidiTrack().note(500, 1000, 69)}}) {
        const RenderedSong song = render_song(tracks);
        CHECK(song.at(1499) == 440);
        CHECK(song.at(1500) == 0);
    }
}

TEST_CASE("a patch that reads note.drum gets the drums too, and a drum kit gets them alone") {
    const MidiTrack melody = MidiTrack().note(0, 500, 69).end(3000);
    const std::vector both{melody, MidiTrack().raw(0, {0x99, 57, 99})};
    CHECK(render_song(both).at(100) == 440);
    const RenderedSong band =
        render_song(both, "", "nodes: {kit: {type: pluck.yaml, notes: note.drum}}");
    CHECK(band.at(100) == 660);
    CHECK(band.said.find("skipping") == std::string::npos);
    const RenderedSong kit = render_song(both, "", "drum_kit: true");
    CHECK(kit.at(100) == 220);
    CHECK_CONTAINS(kit.said, "skipping 1 note on channel 1, which are not drums");
    CHECK(render_song({melody}, "", "drum_kit: true").at(100) == 440);
}

TEST_CASE("--set for some channels leaves the others as they are") {
    const std::vector song{MidiTrack()
                               .raw(0, {0x90, 45, 99})
                               .raw(0, {0x91, 57, 99})
                               .raw(0, {0x92, 69, 99})
                               .raw(0, {0x99, 81, 99})
                               .end(3000)};
    CHECK(render_song(song, "--set 2:gain=0").at(100) == 110 + 440);
    CHECK(render_song(song, "--set 2-10:gain=0 --set gain=2 --set 3:gain=1").at(100) == 220 + 440);
    CHECK(render_song(song, "--channel 10=keys.yaml --set 10:gain=0.5").at(100) == 770 + 440);

    Sandbox box;
    CHECK_CONTAINS(box.shell("luthier render pluck --note 60 --set 17:decay=1 -o o.wav").err,
                   "channels from 1 to 16");
    CHECK_CONTAINS(
        box.shell("luthier render pluck --note 60 --channel 2=fm_bell --set 2:position=1 -o o.wav")
            .err,
        "fm_bell.yaml has no parameter 'position'");
}

TEST_CASE("a lost note-off lengthens no later note, however short") {
    const RenderedSong song = render_song(
        {MidiTrack().raw(0, {0x90, 69, 99}).note(500, 20, 69).note(1000, 500, 69).end(3000)});
    CHECK(std::vector{song.at(519), song.at(520), song.at(1499), song.at(1500)} ==
          std::vector<double>{440, 0, 440, 0});
}

TEST_CASE("each port has channels of its own, by number or by device name") {
    const auto named = [](int letter) { return MidiTrack().raw(0, {0xFF, 9, 1, letter}); };
    for (auto [first, second] : {std::pair{on_port(0), on_port(1)},
                                 {MidiTrack(), on_port(77)},
                                 {named('A'), named('B')}}) {
        second.control(0, 7, 0).bend(0, 8191).note(100, 100, 69);
        CHECK(render_song({first.note(0, 1000, 69), second}).at(500) == 440);
    }
    CHECK(render_song({on_port(1).note(0, 1000, 69), on_port(1).control(0, 7, 0)}).at(500) == 0);
}

TEST_CASE("a reset in a track of its own reaches every port, before the notes of its tick") {
    const MidiTrack reset = MidiTrack().raw(0, {0xF0, 3, 0x7E, 0x7F, 9}).raw(0, {0xF7, 2, 1, 0xF7});
    CHECK(render_song({on_port(0).note(0, 900, 69), on_port(1).note(0, 900, 69), reset}).at(500) ==
          Approx(880 * std::pow(100 / 127.0, 2)));
}

TEST_CASE("drum channels are those that the song makes so") {
    const auto sounds = [](MidiTrack track, int channel, const std::string& options = "") {
        return render_song({track.note(10, 900, 69, 100, channel)}, options).at(500) > 0;
    };
    const auto gs_part = [](int block, int map) {
        return MidiTrack().raw(0,
                               {0xF0, 10, 0x41, 0x10, 0x42, 0x12, 0x40, block, 0x15, map, 0, 0xF7});
    };
    const auto bank = [](MidiTrack track, int number, int channel) {
        return track.control(1, 0, number, channel).raw(2, {0xBF + channel, 0});
    };
    const MidiTrack xg = MidiTrack().raw(0, {0xF0, 8, 0x43, 0x10, 0x4C, 0, 0, 0x7E, 0, 0xF7});
    CHECK_FALSE(sounds(gs_part(0x1A, 2), 11));
    CHECK(sounds(gs_part(0x1A, 2), 11, "--channels all"));
    CHECK(sounds(gs_part(0x10, 0), 10));
    CHECK_FALSE(sounds(MidiTrack(xg).raw(1, {0xF0, 8, 0x43, 0x10, 0x4C, 8, 2, 7, 1, 0xF7}), 3));
    CHECK_FALSE(sounds(bank(xg, 127, 9), 9));
    CHECK(sounds(bank(xg, 0, 10), 10));
    CHECK_FALSE(sounds(bank({}, 0, 10), 10));
    CHECK_FALSE(sounds(bank({}, 120, 11), 11));
    CHECK(sounds(MidiTrack().control(0, 101, 0).control(0, 100, 6).control(0, 6, 15), 10));
    CHECK_CONTAINS(render_song({gs_part(0x1A, 2).note(1, 1, 1, 1, 11).note(1, 1, 1, 1, 10)}).said,
                   "skipping 2 notes on channels 10, 11");
}

TEST_CASE("a render ends after the longest path through its delays") {
    const bool looped = GENERATE(false, true);
    std::string nodes = "  click: {type: pluck_shape, length: 100}\n";
    std::string sum = "0";
    for (int i = 0; i < 64; ++i) {
        nodes += "  t" + std::to_string(i) + ": {type: delay_line, in: fed, length: rate}\n";
        sum += " + t" + std::to_string(i);
    }
    Sandbox box;
    box.write("taps.yaml", "format: 1\nlet:\n  sum: " + sum + "\n  fed: click" +
                               (looped ? " + 1e-9 * sum" : "") + "\nnodes:\n" + nodes +
                               "out: 0.01 * sum");
    const Outcome run = box.shell("luthier render taps.yaml --rate 8000 -o o.wav");
    CHECK(run.err.find("still sounding") == std::string::npos);
    CHECK(read_mono(box / "o.wav", 10).samples.size() < 9300);
}

} // namespace luthier::test

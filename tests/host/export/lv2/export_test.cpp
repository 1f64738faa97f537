#include "tests/host/export/lv2/helpers.hpp"

#include "graph/text/words.hpp"
#include "tests/support/midi_builder.hpp"

#include <fmt/core.h>

#include <fstream>
#include <numbers>
#include <set>
#include <sstream>

namespace luthier::test {
namespace {

TEST_CASE("an exported instrument gives render's samples, at any block size and in two instances") {
    Sandbox box;
    box.write("song.mid", midi_file({MidiTrack()
                                         .note(1, 100, 57)
                                         .note(33, 100, 64, 60)
                                         .bend(70, 3000)
                                         .control(90, 64, 127)
                                         .end(400)}));
    const HostedPlugin::Midi midi{
        {48, {0x90, 57, 100}},      {1584, {0x90, 64, 60}}, {2000, {0xF8}},
        {2001, {0xF0, 1, 2, 0xF7}}, {2002, {0x90, 70}},     {3360, {0xE0, 0x38, 0x57}},
        {4320, {0xB0, 64, 127}},    {4848, {0x80, 57, 0}},  {6384, {0x80, 64, 0}}};
    must_run(box, "luthier export pluck --lv2 made && mv made moved");
    HostedPlugin one(box / "moved/pluck.lv2"), other(box / "moved/pluck.lv2");
    CHECK(one.uri == "urn:luthier:pluck");
    CHECK_CONTAINS(one.property(LILV_NS_RDF "type"), "InstrumentPlugin");

    other.controls.at("decay") = 0.3F;
    const Channels plain = rendered(box, "pluck song.mid --seconds 0.2");
    const Channels short_lived = rendered(box, "pluck song.mid --seconds 0.2 --set decay=0.3");
    for (const int block : {1, 7, 512, 9600}) {
        INFO("block " << block);
        check_same(one.run(9600, block, midi), plain);
        check_same(other.run(9600, block, midi), short_lived);
        one.restart();
        other.restart();
    }
}

TEST_CASE("a bundle brings its fused code, at any rate, and leaves the cache alone", "[slow]") {
    Sandbox box;
    box.write("ring.yaml",
              "format: 1\nnodes: {last: {type: unit_delay, in: 0.1 - 0.9 * last}}\nout: last");
    must_run(box, "XDG_CACHE_HOME=$PWD/cache LUTHIER_FUSE=on luthier export ring.yaml --lv2 .");
    CHECK_FALSE(exists(box / "cache"));
    HostedPlugin plugin(box / "ring.lv2", 44100);
    check_same(plugin.run(4410, 100, {}), rendered(box, "ring.yaml --rate 44100 --seconds 0.1"));
    std::ostringstream loaded;
    loaded << std::ifstream("/proc/self/maps").rdbuf();
    CHECK_CONTAINS(loaded.str(), ".fused");
}

TEST_CASE("an exported effect carries its parts, and needs none of its sources") {
    Sandbox box;
    box.write("src/fx/echo.yaml", R"(format: 1
params:
  feedback: {default: 0.5, min: 0, max: 0.9}
  size: {default: 10, fixed: true}
nodes:
  left: {type: ../a/part.yaml, in: input + feedback * left, length: size}
  right: {type: ../b/part.yaml, in: "input[1]"}
out: [left, right]
)");
    box.write("src/a/part.yaml",
              "format: 1\ninputs: {in: , length: }\n"
              "nodes: {line: {type: delay_line, in: in, length: length}}\nout: line\n");
    box.write("src/b/part.yaml", "format: 1\ninputs: {in: }\nout: -in\n");
    box.write("noise.yaml",
              "format: 1\nnodes: {a: {type: noise}, b: {type: noise}}\nout: [a, b]\n");
    const Channels input = rendered(box, "noise.yaml --rate 44100 --seconds 0.1");
    std::filesystem::rename(box / "render.wav", box / "noise.wav");
    const Channels expected = rendered(
        box, "src/fx/echo.yaml --input noise.wav --seconds 0.1 --set size=33 --set feedback=0.7");
    must_run(box,
             "luthier export src/fx/echo.yaml --lv2 mine.lv2/ --set size=33 --set feedback=0.7 "
             "--uri urn:test:echo && rm -r src");

    HostedPlugin effect(box / "mine.lv2", 44100);
    CHECK(effect.uri == "urn:test:echo");
    CHECK(effect.controls == std::map<std::string, float>{{"feedback", 0.7F}});
    check_same(effect.run(4410, 100, {}, input), expected);
    for (const auto& entry : std::filesystem::directory_iterator(build_dir() / "lib/luthier"))
        if (entry.path().filename().string().starts_with("delay_line."))
            CHECK(exists(box / "mine.lv2/nodes" / entry.path().filename()));
}

TEST_CASE("sound files and folders travel with the bundle, and follow the host's rate") {
    Sandbox box;
    box.write("src/loops.yaml", R"(format: 1
params: {chosen: {file: one.wav}}
nodes:
  a: {type: clip_loop, bank: one.wav}
  b: {type: clip_loop, bank: chosen, clip: 1}
out: [a, b]
)");
    box.write("src/bank/notes.txt", "not a sound");
    std::uint64_t seed = 0;
    for (const char* name : {"src/one.wav", "src/bank/2.wav", "src/bank/10.wav"})
        write_mono(box / name, {48000, harness::noise(9600, ++seed)});
    const Channels expected =
        rendered(box, "src/loops.yaml --set chosen=src/bank --rate 44100 --seconds 0.1");
    must_run(box, "luthier export src/loops.yaml --set chosen=src/bank/ --lv2 . && rm -r src");
    check_same(HostedPlugin(box / "loops.lv2", 44100).run(4410, 64), expected);
}

TEST_CASE("a file's channels travel with the bundle, and sound as in a render at any rate") {
    Sandbox box;
    box.write("src/room.yaml", R"(format: 1
nodes:
  clap: {type: sampler, file: clap.wav}
  room: {type: convolver, in: clap, file: room.flac}
out: [room.left, room.right]
)");
    write_mono(box / "src/clap.wav", {22050, harness::noise(300, 1)});
    SoundWriter stereo(box / "src/room.flac", 44100, 2);
    stereo.write(harness::noise(4000, 2, 0.02));
    stereo.finish();
    const Channels expected = rendered(box, "src/room.yaml --rate 96000 --seconds 0.1");
    CHECK(expected[0] != expected[1]);
    must_run(box, "luthier export src/room.yaml --lv2 . && rm -r src");
    check_same(HostedPlugin(box / "room.lv2", 96000).run(9600, 64), expected);
}

TEST_CASE("at a rate that was not stored, a sound is resampled as render resamples it") {
    Sandbox box;
    box.write("loop.yaml", "format: 1\nnodes: {a: {type: clip_loop, bank: one.flac}}\nout: a\n");
    std::vector<float> chord(9601);
    for (std::size_t n = 0; n < chord.size(); ++n)
        for (const double freq : {110.0, 1234.0, 2500.0})
            chord[n] += 0.25F * static_cast<float>(std::cos(2 * std::numbers::pi * freq *
                                                            static_cast<double>(n) / 48000));
    write_mono(box / "one.flac", {48000, chord});
    must_run(box, "luthier export loop.yaml --lv2 .");
    for (const int rate : {8000, 22050, 32000, 88200, 96000, 192000, 384000}) {
        INFO(rate << " Hz");
        const Channels expected =
            rendered(box, fmt::format("loop.yaml --rate {} --seconds 0.3", rate));
        const Channels actual = HostedPlugin(box / "loop.lv2", rate).run(rate * 3 / 10, 512);
        CHECK(harness::distance(actual[0], expected[0]) < 0.003);
    }
}

TEST_CASE("a bundle takes only the C and C++ run-time libraries from the system") {
    Sandbox box;
    must_run(box, "luthier export pluck --lv2 made && mv made moved");
    const Outcome listed = box.shell("ldd moved/pluck.lv2/*.so moved/pluck.lv2/nodes/*.so");
    REQUIRE(listed.status == 0);
    CHECK_CONTAINS(listed.out, "libstdc++");
    for (const std::string& line : split(listed.out, '\n')) {
        if (line.find("=>") == std::string::npos ||
            line.find("/pluck.lv2/lib/") != std::string::npos)
            continue;
        const std::string name = split(trim(line), '.').front();
        INFO(line);
        CHECK(std::set<std::string>{"libc", "libm", "libdl", "libpthread", "libstdc++", "libgcc_s",
                                    "libasan", "libubsan"}
                  .contains(name));
    }
}

TEST_CASE("a port acts from its block, a controller from its frame, however many events come") {
    Sandbox box;
    box.write("level.yaml", "format: 1\nparams: {level: {default: 1, min: 0, max: 127, cc: 20, "
                            "smooth: 0}}\nout: level\n");
    must_run(box, "luthier export level.yaml --lv2 .");
    HostedPlugin plugin(box / "level.lv2");
    CHECK(plugin.run(2, 2)[0] == std::vector<float>{1, 1});
    plugin.controls.at("level") = 1000;
    CHECK(plugin.run(4, 2, {{1, {0xB0, 20, 0}}})[0] == std::vector<float>{127, 0, 0, 0});
    plugin.controls.at("level") = NAN;
    HostedPlugin::Midi flood;
    for (int i = 0; i < 2000; ++i)
        flood.insert({i / 1000, {0xB0, 20, static_cast<std::uint8_t>(i == 999 ? 127 : 0)}});
    CHECK(plugin.run(3, 3, flood)[0] == std::vector<float>{127, 0, 0});
}

TEST_CASE("a tuning message and a GM reset act on their frames") {
    Sandbox box;
    box.write("freq.yaml", "format: 1\nvoice: {out: note.gate * note.freq}\nout: voice\n");
    must_run(box, "luthier export freq.yaml --lv2 .");
    const std::vector<float> heard =
        HostedPlugin(box / "freq.lv2")
            .run(4000, 4000,
                 {{0, {0xF0, 0x7F, 0x7F, 0x08, 0x02, 0, 1, 69, 69, 0x40, 0, 0xF7}},
                  {1, {0x90, 69, 100}},
                  {1000, {0x80, 69, 0}},
                  {1001, {0xE0, 0, 127}},
                  {2000, {0xF0, 0x7E, 0x7F, 0x09, 0x01, 0xF7}},
                  {2001, {0x90, 57, 100}}})[0];
    CHECK(heard[999] == Approx(440 * std::exp2(0.5 / 12)));
    CHECK(heard[3999] == Approx(220 * std::pow(100.0 / 127, 2))); // unbent, at the standard volume
}

TEST_CASE("names with quotes and accents stay text in the Turtle") {
    Sandbox box;
    box.write("naïve \"x\" #1.yaml", R"(format: 1
name: "Flûte \"d'amour\" \\ <b> ."
doc: "two\nlines\"\"\""
params:
  midi: {default: 1e-7, min: 1e-9, max: 1, scale: log, unit: "% \"", doc: Größe}
  shape: {default: "b\"", choices: [é, "b\""]}
  pitch: {default: 440, unit: Hz}
out: midi + shape + pitch
)");
    must_run(box, "luthier export na*.yaml --lv2 .");
    HostedPlugin plugin(box / "naïve \"x\" #1.lv2");
    CHECK(plugin.uri == "urn:luthier:na%C3%AFve%20%22x%22%20%231");
    CHECK(plugin.property(LILV_NS_DOAP "name") == "Flûte \"d'amour\" \\ <b> .");
    CHECK(plugin.property(LILV_NS_RDFS "comment") == "two\nlines\"\"\"");
    CHECK(plugin.property(LILV_NS_RDFS "comment", "midi") == "Größe");
    CHECK(plugin.property(LV2_CORE__name, "midi_") == "MIDI");
    CHECK(plugin.scale_points("shape") == std::vector<std::string>{"é", "b\""});
    CHECK_CONTAINS(plugin.property("http://lv2plug.in/ns/extensions/units#unit", "pitch"), "#hz");
    CHECK(plugin.controls ==
          std::map<std::string, float>{{"midi", 1e-7F}, {"shape", 1}, {"pitch", 440}});
}

TEST_CASE("a fault reaches the host's log through its worker, never from the audio thread") {
    Sandbox box;
    box.write(
        "wild.yaml",
        "format: 1\nnodes: {runaway: {type: unit_delay, in: 1 + 2 * runaway}}\nout: runaway\n");
    must_run(box, "luthier export wild.yaml --lv2 .");
    HostedPlugin plugin(box / "wild.lv2");
    CHECK(harness::peak(plugin.run(500, 64)[0]) <= 1e9);
    CHECK(plugin.log.empty());
    plugin.work();
    CHECK_CONTAINS(plugin.log, "runaway");
}

TEST_CASE("export replaces only its own bundles, and a damaged one fails with a message") {
    Sandbox box;
    box.write("pluck.lv2/theirs.txt", "keep");
    CHECK_CONTAINS(box.shell("luthier export pluck --lv2 .").err, "not a bundle that Luthier");
    CHECK(box.shell("luthier export pluck --lv2 out --uri 'urn:a> .'").status == 2);
    box.write("bad.yaml", "format: 1\nout: nothing\n");
    must_run(box,
             "luthier export pluck --lv2 out && touch out/pluck.lv2/stale && "
             "luthier export pluck --lv2 out && ! luthier export bad.yaml --lv2 out/pluck.lv2");
    CHECK(box.shell("ls -A out").out == "pluck.lv2\n");
    CHECK(!exists(box / "out/pluck.lv2/stale"));
    CHECK(box.shell("luthier export out/*/files/0/pluck.yaml --lv2 out").status == 1);

    CHECK_CONTAINS(error_from([&] { HostedPlugin(box / "out/pluck.lv2", 1000); }),
                   "the sample rate must");
    must_run(box, "rm out/pluck.lv2/nodes/delay_line*");
    CHECK_CONTAINS(error_from([&] { HostedPlugin(box / "out/pluck.lv2"); }), "delay_line");
}

} // namespace
} // namespace luthier::test

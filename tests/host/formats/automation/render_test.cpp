// `luthier render --control`, end to end.
#include "host/formats/sound/sound_file.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

namespace luthier {
namespace {

using Heard = std::vector<float>;

/// Its output is its parameters.
constexpr const char* meter_patch = R"(format: 1
params:
  level: {default: 0.125, min: 0, max: 1, smooth: 0}
  glide: {default: 0, smooth: 0.01}
  burst: {default: 0, smooth: 0, momentary: true}
out: level + glide + burst
)";

Heard render_control(const std::string& csv, const std::string& options) {
    test::Sandbox box;
    box.write("meter.yaml", meter_patch);
    box.write("c.csv", csv);
    const test::Outcome run =
        box.shell("luthier render meter.yaml --control c.csv -o out.wav " + options);
    INFO(run.err);
    REQUIRE(run.status == 0);
    return read_mono(box / "out.wav", 10).samples;
}

/// Each level up to its frame.
Heard levels_until(const std::vector<std::pair<float, std::size_t>>& spans) {
    Heard made;
    for (const auto& [level, end] : spans)
        made.resize(end, level);
    return made;
}

TEST_CASE("render --control: times act on their exact frames at any block size") {
    const std::string block = GENERATE("1", "100", "8192");
    CHECK(render_control("time,level\n0.0101,0.5\n0.01012,1\n0.02,0.25\n",
                         "--seconds 0.05 --block " + block) ==
          levels_until({{0.125, 485}, {0.5, 486}, {1, 960}, {0.25, 2400}}));
}

TEST_CASE("render --control: frames follow --fps and --rate, and win over --set") {
    const std::string csv = "frame,level\n0,0.5\n1,1\n2,0.25\n";
    CHECK(render_control(csv, "--seconds 0.2 --set level=0") ==
          levels_until({{0.5, 1600}, {1, 3200}, {0.25, 9600}}));
    CHECK(render_control(csv, "--seconds 0.2 --fps 24 --rate 44100") ==
          levels_until({{0.5, 1838}, {1, 3675}, {0.25, 8820}}));
}

TEST_CASE("render --control: smoothing starts on the row's frame") {
    const Heard heard = render_control("time,level,glide\n0,0,0\n0.01,,1\n", "--seconds 0.03");
    CHECK(heard.at(479) == 0);
    CHECK(heard.at(481) > 0);
    CHECK(heard.at(720) == Approx(0.5).margin(0.005));
    CHECK(heard.at(960) == 1);
}

TEST_CASE("render --control: a note sees the row of its own frame") {
    test::Sandbox box;
    box.write("p.yaml", "format: 1\nparams: {level: {default: 0, smooth: 0}}\n"
                        "voice: {out: latch(level)}\nout: voice\n");
    box.write("c.csv", "time,level\n0.01,0.5\n0.015,1\n");
    REQUIRE(
        box.shell(
               "luthier render p.yaml --control c.csv --note A4:100:0.01 --seconds 0.02 -o out.wav")
            .status == 0);
    CHECK(read_mono(box / "out.wav", 1).samples == levels_until({{0, 480}, {0.5, 960}}));
}

TEST_CASE("render --control: a momentary parameter lets go after the last frame") {
    CHECK(render_control("time,level,burst\n0,0.25,0.5\n", "--seconds 0.1") ==
          levels_until({{0.75, 4800}}));
    CHECK(render_control("frame,level,burst\n0,0.25,0.5\n", "--seconds 0.1") ==
          levels_until({{0.75, 1600}, {0.25, 4800}}));
}

TEST_CASE("render --control: a file as a spreadsheet saves it gives the same sound") {
    const auto utf16 = [](const std::string& ascii) {
        std::string bytes = "\xFF\xFE";
        for (const char c : ascii)
            bytes += {c, '\0'};
        return bytes;
    };
    const std::string german = "Take 2;\r\n;\r\nFrame;LEVEL\r\n0;0,5\r\n\r\n1;0,75\r\n;\r\n";
    for (const std::string& csv :
         {"\xEF\xBB\xBF" + german, utf16(german), utf16("frame\tlevel\n0\t0.5\n1\t0.75")})
        CHECK(render_control(csv, "--seconds 0.1") == levels_until({{0.5, 1600}, {0.75, 4800}}));
}

TEST_CASE("render --control: a mistake is reported with file and line, and nothing is written") {
    const auto [csv, message] = GENERATE(table<std::string, std::string>(
        {{"frame,level\n0,0\n2,1\n", "c.csv:3: a gap"},
         {"\nframe,levle\n0,0\n", "c.csv:2: unknown column 'levle'"}}));
    test::Sandbox box;
    box.write("meter.yaml", meter_patch);
    box.write("c.csv", csv);
    const test::Outcome run = box.shell("luthier render meter.yaml --control c.csv -o out.wav");
    CHECK(run.status == 1);
    CHECK_CONTAINS(run.err, message);
    CHECK_FALSE(std::filesystem::exists(box / "out.wav"));
}

} // namespace
} // namespace luthier

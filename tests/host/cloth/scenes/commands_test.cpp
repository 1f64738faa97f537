// `cloth features` and `cloth bank`, as a user runs them.
#include "host/cloth/mesh/obj_file.hpp"
#include "host/formats/sound/read_clips.hpp"
#include "host/formats/sound/sound_file.hpp"
#include "luthier/harness/measure.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

namespace luthier {
namespace {

/// A level square metre of 21 x 21 vertices as Blender exports it, but with negative indices.
std::string blender_sheet(const std::string& name, double x, bool y_up, double unit = 1) {
    std::string text = "# Blender 4.2\nmtllib scene.mtl\no " + name + "\n";
    for (const Vec3 p : square_grid(21, 1).points)
        text += fmt::format("v {:.6f} {:.6f} {:.6f}\n", (p.x + x) / unit, y_up ? 0 : p.y / unit,
                            y_up ? -p.y / unit : 0);
    text += "vn 0 1 0\nvt 0 0\ns 0\n";
    for (int k = 0; k < 420; ++k)
        if (const int i = k - 441; k % 21 < 20)
            text += fmt::format("f {}/1/1 {}/1/1 {}/1/1 {}/1/1\n", i, i + 1, i + 22, i + 21);
    return text;
}

/// Three frames, 0.02 m apart: 0.6 m/s.
void write_slide(test::Sandbox& box, bool y_up, double unit = 1, const std::string& others = "") {
    for (int n = 0; n < 3; ++n)
        box.write(fmt::format("frames/cloth{:04}.obj", n + 1),
                  others + blender_sheet("Cloth", 0.02 * n, y_up, unit));
}

std::string table_of_slide(const std::string& speed) {
    return fmt::format(
        "frame,contacts,speed,crumples,energy\n0,0,0,0,0\n1,441,{0},0,0\n2,441,{0},0,0\n", speed);
}

const std::string floor_obj = "o Floor\nv -9 0 -8\nv -9 0 9\nv 9 0 9\nv 9 0 -8\nf -4 -3 -2 -1\n";

TEST_CASE("cloth features: each way to give the floor finds the same slide") {
    const auto [options, y_up, unit, others] =
        GENERATE(table<std::string, bool, double, std::string>({
            {"--floor 0", true, 1, ""},
            {"--floor -0.004 --up z", false, 1, ""},
            {"--plane 0,0,2,0 --count vertices", false, 1, ""},
            {"--sphere 0,-1000,0,1000", true, 1, ""},
            {"--floor -0.4 --scale 0.01", true, 0.01, ""},
            {"--mesh floor.obj --count vertices", true, 1, ""},
            {"--object Cloth --count vertices", true, 1, floor_obj},
        }));
    const std::string command = "luthier cloth features frames -o m.csv " + options;
    CAPTURE(command);
    test::Sandbox box;
    box.write("floor.obj", floor_obj);
    write_slide(box, y_up, unit, others);
    const test::Outcome run = box.shell(command);
    REQUIRE(run.status == 0);
    CHECK(box.read("m.csv") == table_of_slide("0.6"));
    CHECK(run.out ==
          "--set contacts_max=441 --set speed_max=0.6 --set crumples_max=0 --set energy_max=0\n");
    CHECK(run.err.find("warning") == std::string::npos);
}

TEST_CASE("cloth features: moving colliders and the frame rate enter the speed") {
    test::Sandbox box;
    write_slide(box, true);
    for (int n = 0; n < 3; ++n)
        box.write(fmt::format("belt/{}.obj", n + 1), blender_sheet("Belt", 0.01 * n, true, 0.5));
    const auto table = [&](const std::string& options) {
        CHECK(box.shell("luthier cloth features frames -o m.csv " + options).status == 0);
        return box.read("m.csv");
    };
    CHECK(table("--plane 0,1,0,0,0.5,0,0") == table_of_slide("0.1"));
    CHECK(table("--floor 0 --fps 60") == table_of_slide("1.2"));
    CHECK(table("--mesh belt --count vertices") == table_of_slide("0"));
}

TEST_CASE("cloth features: mistakes are named, and leave no output") {
    test::Sandbox box;
    write_slide(box, false);
    const auto said = [&](const std::string& options, int status) {
        const test::Outcome run = box.shell("luthier cloth features frames " + options);
        CHECK(run.status == status);
        return run.err;
    };
    CHECK_CONTAINS(said("-o /dev/null --floor 0", 0), "check --up");
    CHECK_CONTAINS(said("-o /dev/null", 0), "no collider was given");
    CHECK_CONTAINS(said("-o m.csv --sphere 0,0,1", 2), "--sphere takes X,Y,Z,RADIUS");
    CHECK_CONTAINS(said("-o m.csv --sphere 0,0,0,-1", 2), "radius must be above zero");
    CHECK_CONTAINS(said("-o m.csv --plane 0,0,0,1", 2), "normal must not be zero");
    CHECK_CONTAINS(said("-o frames/cloth0002.obj", 1), "is also the input");
    box.write("body/1.obj", floor_obj);
    CHECK_CONTAINS(said("-o m.csv --mesh body", 1),
                   "body holds frames 1 to 1, but the cloth has 1 to 3");
    box.write("frames/cloth0004.obj", blender_sheet("Cloth", 0, false) + floor_obj);
    CHECK_CONTAINS(said("-o m.csv", 1),
                   "frames/cloth0004.obj:849: the vertex count changes to 445, from 441");
    std::filesystem::remove(box / "frames/cloth0002.obj");
    CHECK_CONTAINS(said("-o m.csv", 1), "cloth0003.obj: a gap: frame 2 is missing");
    CHECK_FALSE(std::filesystem::exists(box / "m.csv"));
}

TEST_CASE("cloth bank: a recording at any rate gives nine clips of equal level") {
    const std::string kind = GENERATE("friction", "plain", "crumple");
    test::Sandbox box;
    write_mono(box / "take.flac", {32000, harness::noise(96000, 1, 0.5)});
    const test::Outcome run =
        box.shell("luthier cloth bank take.flac -o banks/silk --kind " + kind);
    REQUIRE(run.status == 0);
    CHECK_CONTAINS(run.out, "9.wav");
    const std::vector<Clip> clips = read_clips(box / "banks/silk", 44100);
    REQUIRE(clips.size() == 9);
    for (const Clip& clip : clips) {
        CHECK(harness::rms(clip.samples) == Approx(0.05));
        CHECK(clip.samples.size() % 1470 == 0);
        CHECK(std::equal(clip.samples.begin(), clip.samples.end(), clip.samples.rbegin()) ==
              (kind != "crumple"));
    }
}

TEST_CASE("cloth bank: it overwrites no recording and mixes into no other sounds") {
    test::Sandbox box;
    write_mono(box / "1.wav", {44100, harness::noise(88200)});
    write_mono(box / "quiet.wav", {44100, std::vector<float>(88200)});
    const auto refusal = [&](const std::string& arguments) {
        const test::Outcome run = box.shell("luthier cloth bank " + arguments);
        CHECK(run.status == 1);
        return run.err;
    };
    CHECK_CONTAINS(refusal("1.wav -o ."), "is also the input");
    CHECK_CONTAINS(refusal("quiet.wav -o ."), "quiet.wav would be played as part of the bank");
    CHECK_CONTAINS(refusal("1.wav quiet.wav -o bank"), "quiet.wav is silent");
    CHECK_CONTAINS(refusal("1.wav -o quiet.wav"), "cannot make the folder quiet.wav");
    CHECK_FALSE(std::filesystem::exists(box / "bank"));
}

} // namespace
} // namespace luthier

#include "host/formats/sound/sound_file.hpp"
#include "host/measure/signal/level.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

namespace command_test {
using namespace luthier;
using namespace luthier::test;

const std::string two_sines = R"(format: 1
params:
  bright: {default: 0, min: 0, max: 0.3}
  pitch: {default: 300, min: 200, max: 800, scale: log, fixed: true}
  level: {default: 1, min: 0, max: 2}
  spare: 1
nodes:
  low: {type: sine_table, freq: pitch}
  high: {type: sine_table, freq: 3000}
out: level * (low + bright * high)
)";
const std::string sweep = "luthier morph p.yaml --seconds 0.2 --rate 16000 -o out ";

/// The number after the first `"key": ` that follows `section`.
double field(const Outcome& outcome, const std::string& key, const std::string& section = "{") {
    INFO(outcome.err);
    REQUIRE(outcome.status == 0);
    const std::size_t at = outcome.out.find('"' + key + "\": ", outcome.out.find(section));
    REQUIRE(at != std::string::npos);
    return std::stod(outcome.out.substr(at + key.size() + 4));
}

TEST_CASE("morph writes stimuli of equal power, their distances and a plot") {
    Sandbox sandbox;
    sandbox.write("p.yaml", two_sines);
    const Outcome outcome = sandbox.shell(sweep + "--param bright --steps 5");
    REQUIRE(outcome.status == 0);
    for (const char* part : {"computed, not heard", "stress ", "M1 ", "M2 ", "0.075"})
        CHECK_CONTAINS(outcome.out, part);
    for (int i = 0; i < 5; ++i) {
        const Sound sound = read_mono(sandbox / fmt::format("out/step_0{}.wav", i), 1);
        CHECK(sound.samples.size() == 3200);
        CHECK(rms(sound.samples) == Approx(0.1));
    }
    CHECK(sandbox.read("out/path.png").starts_with("\x89PNG"));

    const Outcome computed = sandbox.shell(sweep + "--param bright --steps 5 --json");
    const Outcome rated =
        sandbox.shell(sweep + "--param bright --steps 5 --json --ratings out/distances.csv");
    CHECK_CONTAINS(computed.out, R"("distances": "computed")");
    CHECK_CONTAINS(rated.out, R"("distances": "ratings")");
    CHECK(field(rated, "m1") == Approx(field(computed, "m1")).margin(1e-4));
}

TEST_CASE("morph gives the worked example's M1 and M2 from its distances") {
    Sandbox sandbox;
    sandbox.write("p.yaml", two_sines);
    const double x[] = {0, 1, 2, 3, 4}, y[] = {0, 1, 1, 0, 0};
    std::string matrix;
    for (int i = 0; i < 5; ++i)
        for (int j = 0; j < 5; ++j)
            matrix += fmt::format("{}{}", std::hypot(x[i] - x[j], y[i] - y[j]), j < 4 ? ',' : '\n');
    sandbox.write("r.csv", matrix);
    const Outcome outcome =
        sandbox.shell(sweep + "--param bright --steps 5 --ratings r.csv --even --json");
    CHECK(field(outcome, "m1") == Approx(0.05178).margin(1e-5));
    CHECK(field(outcome, "m2") == Approx(0.16667).margin(1e-5));
    CHECK_CONTAINS(outcome.out, R"("m1": null)"); // nobody has heard the even steps yet
    CHECK(exists(sandbox / "out/even_04.wav"));
}

TEST_CASE("morph sweeps a logarithmic parameter by ratio, and feeds an effect its input") {
    Sandbox sandbox;
    sandbox.write("p.yaml", two_sines);
    CHECK(field(sandbox.shell(sweep + "--param pitch --steps 3 --json"), "value", "step_01") ==
          Approx(400));
    sandbox.write("drive.yaml", "format: 1\nparams: {drive: 1}\nout: tanh(drive * input)\n");
    const std::string effect = "luthier morph drive.yaml --param drive --from 1 --to 9 --steps 3 "
                               "--seconds 0.2 -o driven";
    CHECK_CONTAINS(sandbox.shell(effect).err, "give it a sound with --input");
    CHECK(sandbox.shell(effect + " --input out/step_00.wav").status == 0);
}

TEST_CASE("the even curve, pasted into the patch, makes its steps equal", "[slow]") {
    Sandbox sandbox;
    sandbox.write("p.yaml", two_sines);
    const double before = field(sandbox.shell(sweep + "--param bright --even --json"), "m1");
    std::string patch = two_sines + sandbox.read("out/even.yaml");
    sandbox.write("p.yaml", patch.replace(patch.find("bright * high"), 0, "even_"));
    CHECK(field(sandbox.shell(sweep + "--param bright --steps 8 --json"), "m1") < before / 5);
}

TEST_CASE("the even curve at least halves M1 from nylon to piano", "[slow]") {
    Sandbox sandbox;
    const std::string nylon = "luthier morph morph --param alpha --set plucked=nylon --json -o out";
    const Outcome fitted = sandbox.shell(nylon + " --set curve=linear --even");
    CHECK(field(fitted, "m1", "\"even\"") < field(fitted, "m1") / 2);

    // The shipped curve, also on steps that lie elsewhere along it.
    for (const std::string range : {"", " --from 0.05 --to 0.95", " --from 0.03", " --to 0.94"})
        CHECK(field(sandbox.shell(nylon + range), "m1") <
              field(sandbox.shell(nylon + range + " --set curve=linear"), "m1") / 2);
}

TEST_CASE("morph refuses what it cannot measure, and writes nothing") {
    const auto [options, status, cause] = GENERATE(table<std::string, int, std::string>({
        {"--param brigth", 1, "did you mean 'bright'"},
        {"--param spare", 2, "give --from and --to"},
        {"--param bright --to 2", 1, "runs from 0 to 0.3"},
        {"--param bright --from 0.3", 2, "begins and ends"},
        {"--param bright --steps 2", 2, "--steps"},
        {"--param bright --set bright=0", 2, "is swept"},
        {"--param bright --note H9", 2, "not a note"},
        {"--param bright --similarity", 2, "--ratings"},
        {"--param bright --ratings none.csv", 1, "none.csv"},
        {"--param level", 1, "silent with level = 0"},
        {"--param level --from 0.5", 1, "does not change the sound"},
    }));
    Sandbox sandbox;
    sandbox.write("p.yaml", two_sines);
    const Outcome outcome = sandbox.shell(sweep + options);
    CHECK(outcome.status == status);
    CHECK_CONTAINS(outcome.err, cause);
    CHECK_FALSE(exists(sandbox / "out"));
}

TEST_CASE("morph does not overwrite its own input") {
    Sandbox sandbox;
    sandbox.write("p.yaml", two_sines);
    sandbox.write("out/even.yaml", two_sines);
    CHECK(sandbox.shell("luthier morph out/even.yaml --param bright --even -o out").status == 1);
    CHECK(sandbox.read("out/even.yaml") == two_sines);
    CHECK_CONTAINS(sandbox.shell("luthier morph p.yaml --param bright -o p.yaml").err,
                   "is not a folder");
}

} // namespace command_test

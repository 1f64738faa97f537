#include "tests/support/catch.hpp"
#include "tests/support/midi_builder.hpp"
#include "tests/support/sandbox.hpp"

namespace luthier::test {
namespace {

/// Runs a file of one case, given as the inside of a flow map.
Outcome run_one_case(Sandbox& box, const std::string& fields) {
    box.write("case.yaml", "format: 1\ncases:\n  - {" + fields + "}\n");
    return box.shell("luthier test case.yaml");
}

void add_patches(Sandbox& box) {
    box.write("gain.yaml", "format: 1\nparams: {level: {default: 1, min: 0, max: 4, smooth: 0}}\n"
                           "out:\n- level * input\n- input[1]\n");
    // A sine that falls by 60 dB in half a second.
    box.write("ping.yaml", R"(format: 1
voice:
  nodes:
    tone: {type: sine_table, freq: note.freq}
    level: {type: loss_filter, in: 1, pole: 0.001 ^ (2 / rate)}
  out: tone * (1 - level)
out: voice
)");
    box.write("song.mid", midi_file({MidiTrack().note(0, 900, 57)}));
}

TEST_CASE("a case can expect a distance from a note of another rate") {
    Sandbox box;
    add_patches(box);
    REQUIRE(
        box.shell("luthier render ping.yaml --note A4:100:0:2 --seconds 0.5 --rate 32000 -o a.wav")
            .status == 0);
    const std::string near = "expect: {distance: {max: 0.5}, reference: a.wav}";
    CHECK(run_one_case(box, "patch: ping.yaml, notes: [A4], " + near).status == 0);
    CHECK_THAT(run_one_case(box, "patch: ping.yaml, notes: [A5], " + near).err,
               Catch::Contains("distance: expected at most 0.5, actual"));
    CHECK_THAT(run_one_case(box, "patch: ping.yaml, expect: {distance: 1}").err,
               Catch::Contains("needs a sound file in 'reference'"));
}

TEST_CASE("each measure passes the right value and fails a wrong one") {
    struct Row {
        std::string given, right, wrong, actual;
    };
    const std::string late = "node: unit_delay, inputs: {in: ";
    const Row row = GENERATE_COPY(values<Row>({
        {late + "{samples: [1, 2, 3]}}", "samples: [0, 1, 2, 3]", "samples: [0, 1, 2.5, 4]",
         "expected 2.5 within 1e-6, actual 2; first bad frame 2, and 2 of 4 differ"},
        {late + "{step: 0.1, start: 1ms, length: 5}}", "value: 0.1, within: 0, from: 49, to: 54",
         "value: 0.1, from: 49", "actual 0; first bad frame 54"},
        {late + "{impulse: 2, start: 7}}", "gain: 1, at: 100", "gain: 2, at: 100", "actual 1"},
        {late + "{impulse: 2, start: 7}}", "phase_delay: 1, at: 9000", "phase_delay: 8, at: 9000",
         "actual 1"},
        {late + "{sine: 1001, level: 0.5}}", "phase_delay: 1", "phase_delay: 2", "actual 1"},
        {late + "{sine: 1001, level: 0.5}}", "gain: 1", "gain: 0.5", "actual 1"},
        {late + "{sine: 1000, level: 0.5}}", "amplitude: 0.5, at: 1000", "amplitude: 0.5, at: 2000",
         "expected 0.5"},
        {late + "{samples: [3, -4]}}", "energy: 25", "energy: 24, within: 1%", "actual 25"},
        {late + "{samples: [3, -4]}}", "peak: {min: 4}", "peak: {max: 3}", "at most 3, actual 4"},
        {late + "noise}", "rms: 0.57735, within: 1%", "rms: 1", "actual 0.57"},
        {"patch: ping.yaml, notes: [A4]", "pitch: 440", "pitch: 441, within: 3 cents", "actual 4"},
        {"patch: ping.yaml, notes: [Bb3]", "pitch: A#3", "pitch: A3", "expected 220"},
        {"patch: ping.yaml, song: song.mid", "pitch: 220", "pitch: 440", "expected 440"},
        {"patch: ping.yaml, notes: [A4]", "decay: 0.5, within: 1%", "decay: 0.6", "expected 0.6"},
        {"patch: gain.yaml, set: {level: 3}, input: step", "value: 3", "value: 3, output: 1",
         "actual 1"},
        {"patch: gain.yaml, set: {level: {changes: [[0, 2], [2, 4]]}}, input: step",
         "samples: [2, 2, 4]", "value: 2", "first bad frame 2"},
        {"node: loss_filter, inputs: {in: step, gain: {changes: [[0, 2], [2, -1]]}}",
         "samples: [2, 2, -1]", "value: 2", "first bad frame 2"},
        {"node: loss_filter, inputs: {in: 1, gain: note.velocity}, notes: ['60:127:0.001']",
         "samples: [0, 1], from: 47", "value: 0", "first bad frame 48"},
        {"node: loss_filter, inputs: {in: step, gain: step}", "error: gain", "error: wobble",
         "expected one that says 'wobble'"},
        {"node: unit_delay, inputs: {in: step}", "peak: 1", "error: in", "actual none"},
        {"node: loss_filter, inputs: {in: step, gain: {changes: [[0, 1], [9, 5]]}}",
         "warning: gain", "error: gain", "actual none"},
    }));
    Sandbox box;
    add_patches(box);
    box.write("case.yaml", "format: 1\ncases:\n  - {name: right, " + row.given + ", expect: {" +
                               row.right + "}}\n  - {name: wrong, " + row.given + ", expect: {" +
                               row.wrong + "}}\n");
    const Outcome run = box.shell("luthier test case.yaml");
    INFO(row.given << '\n' << run.err);
    CHECK(run.status == 1);
    CHECK_CONTAINS(run.out, "  ok   right\n  FAIL wrong\n");
    CHECK_CONTAINS(run.err, "case.yaml:4:");
    CHECK_CONTAINS(run.err, row.actual);
}

TEST_CASE("sound files serve as input and as reference, from the test's own folder") {
    Sandbox box;
    add_patches(box);
    box.write("sub/case.yaml", R"(format: 1
patch: ../gain.yaml
cases:
  - {name: same, input: {file: ping.wav}, expect: {file: ping.wav}}
  - {name: louder, input: {file: ping.wav}, set: {level: 1.1}, expect: {file: ping.wav}}
  - {name: near, input: {file: ping.wav}, set: {level: 1.1}, expect: {file: ping.wav, within: 0.1}}
  - {name: rate, rate: 44100, input: step, expect: {file: ping.wav}}
)");
    const Outcome run =
        box.shell("luthier render ping.yaml --note A4 --seconds 0.1 -o sub/ping.wav "
                  "&& luthier test sub/case.yaml");
    CHECK_CONTAINS(run.out, "ok   same\n  FAIL louder\n  ok   near\n  FAIL rate");
    CHECK_CONTAINS(run.err, "first bad frame 1,");
    CHECK_CONTAINS(run.err, "has a rate of 48000 Hz");
}

TEST_CASE("a mistake in a test file is named with its place") {
    using Row = std::pair<std::string, std::string>;
    const Row row = GENERATE(values<Row>({
        {"node: unit_dealy, expect: {peak: 0}",
         "3:12: error: there is no node 'unit_dealy'; did you"},
        {"node: unit_delay, inputs: {inn: step}, expect: {peak: 0}",
         "3:33: error: the node has no"},
        {"node: unit_delay, inputs: {in: stpe}, expect: {peak: 0}", "3:37: error:"},
        {"node: noise, expect: {peek: 0}", "did you mean 'peak'"},
        {"node: noise", "needs something to 'expect'"},
        {"node: noise, expect: []", "needs something to 'expect'"},
        {"expect: {peak: 0}", "must name a 'node' or a 'patch'"},
        {"node: noise, patch: pluck, expect: {peak: 0}", "cannot share"},
        {"node: noise, set: {a: 1}, expect: {peak: 0}", "a node takes 'inputs'"},
        {"node: noise, length: 0.5, expect: {peak: 0}", "or like 0.5s"},
        {"node: noise, length: 1e9s, expect: {peak: 0}", "a time runs from 0"},
        {"node: noise, length: 2, expect: {samples: [0, 0, 0]}", "needs 3 frames"},
        {"node: noise, rate: 1, expect: {peak: 0}", "1 is not from 8000"},
        {"node: noise, notes: [H4], expect: {peak: 0}", "3:27: error:"},
        {"node: noise, expect: {peak: 1, rms: 1}", "cannot share"},
        {"node: noise, expect: {peak: 1, at: 5}", "does not go with"},
        {"node: noise, expect: {peak: 1, within: 2 cents}", "'within' is a number"},
        {"node: noise, expect: {peak: {}}", "a range needs"},
        {"node: noise, expect: {peak: 1, output: left}", "no output 'left'"},
        {"node: noise, expect: {gain: 1, at: 5}", "needs an input signal"},
        {"node: noise, expect: {pitch: 440}", "no pitch"},
        {"patch: pluck, expect: {peak: 0, output: 7}", "a channel from 0"},
        {"patch: missing.yaml, expect: {error: missing}", "there is no file"},
    }));
    Sandbox box;
    const Outcome run = run_one_case(box, row.first);
    INFO(row.first);
    CHECK(run.status == 1);
    CHECK_CONTAINS(run.err, "case.yaml:3:");
    CHECK_CONTAINS(run.err, row.second);
}

TEST_CASE("an error in a patch that is written in the test points into the test") {
    Sandbox box;
    box.write("case.yaml", "format: 1\npatch: |\n  format: 1\n  out: 2 * inptu\n"
                           "cases: [{expect: {peak: 0}}]\n");
    CHECK_CONTAINS(box.shell("luthier test case.yaml").err, "case.yaml:4:12: error:");
}

TEST_CASE("a file of another format or kind is refused, and the others still run") {
    Sandbox box;
    add_patches(box);
    box.write("new.yaml", "format: 2\n");
    box.write("empty.yaml", "");
    box.write("good.yaml", "{format: 1, node: noise, cases: [{expect: {peak: {max: 1}}}]}");
    const Outcome run = box.shell("luthier test new.yaml gain.yaml empty.yaml none.yaml good.yaml");
    CHECK_CONTAINS(run.err, "reads tests of format 1, not 2");
    CHECK_CONTAINS(run.err, "this is a patch, not a test");
    CHECK_CONTAINS(run.out, "1 passed, 4 failed");
    CHECK(box.shell("luthier test").status == 2);
    CHECK(box.shell("ln -s good.yaml link && luthier test good.yaml --junit link").status == 1);
}

TEST_CASE("JUnit XML counts the verdicts and keeps names as text") {
    Sandbox box;
    box.write("a&b.yaml", R"(format: 1
node: noise
cases:
  - {name: "<é> & \"so\" \x01]]>", expect: {peak: 0}}
  - {expect: {peak: {max: 1}}}
)");
    CHECK(box.shell("luthier test a*.yaml --junit out.xml").status == 1);
    const auto query = [&](const std::string& path) {
        return box.shell("xmllint --xpath 'string(" + path + ")' out.xml").out;
    };
    CHECK(query("//testsuite/@name") == "a&b.yaml\n");
    CHECK(query("//testsuite/@tests") == "2\n");
    CHECK(query("//testsuite/@failures") == "1\n");
    CHECK(query("//testcase[failure]/@name") == "<é> & \"so\"  ]]>\n");
    CHECK_CONTAINS(query("//failure"), "expected 0 within");
}

} // namespace
} // namespace luthier::test

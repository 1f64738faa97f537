#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

namespace luthier::test {

TEST_CASE("every installed patch checks without a warning") {
    const Outcome outcome =
        Sandbox().shell("luthier check $(luthier patches | grep -o '^[^ ]\\+')");
    CHECK(outcome.status == 0);
    CHECK(outcome.err.empty());
    CHECK_CONTAINS(outcome.out, "pluck: ok; 8 nodes, 1 loop, 64 voices in ");
    CHECK_CONTAINS(outcome.out, "parts/waveguide: ok");
}

TEST_CASE("check goes through all its files and fails if one is wrong") {
    Sandbox box;
    box.write("bad.yaml", "format: 1\nout: oops");
    box.write("spare.yaml", "format: 1\nnodes: {n: {type: noise}}\nout: 0");
    const Outcome outcome = box.shell("luthier check bad.yaml spare.yaml");
    CHECK(outcome.status == 1);
    CHECK(outcome.err.starts_with("bad.yaml:2:6: error: unknown name 'oops'"));
    CHECK_CONTAINS(outcome.err, "spare.yaml:2:9: warning:");
    CHECK_CONTAINS(outcome.out, "spare.yaml: ok");
}

TEST_CASE("check suggests smooth where a knob moves a delay's length, and nowhere else") {
    Sandbox box;
    const auto advice = [&](const std::string& inputs) {
        box.write("echo.yaml", "format: 1\n"
                               "params:\n"
                               "  time: {default: 0.1, min: 0.01, max: 1}\n"
                               "  taps: {default: 2, min: 1, max: 9, step: 1}\n"
                               "voice:\n"
                               "  nodes:\n"
                               "    line: {type: delay_line, in: note.gate, " +
                                   inputs + "}\n  out: line\nout: voice");
        const Outcome outcome = box.shell("luthier check echo.yaml");
        CHECK(outcome.status == 0);
        return outcome.err;
    };
    CHECK(advice("length: time * rate").starts_with("echo.yaml:7:53: warning: turning 'time'"));
    for (const char* quiet :
         {"length: time * rate, smooth: 0.1", "length: time * rate, smooth: 0",
          "length: latch(time) * rate", "length: 100 * taps", "length: time * rate / note.freq"})
        CHECK(advice(quiet).empty());
}

TEST_CASE("graph marks the arrows of a loop and no others") {
    const Outcome outcome =
        Sandbox().shell("luthier graph pluck -o p.dot && grep -c class=loop p.dot");
    CHECK(outcome.out == "3\n"); // line -> tuner -> bridge -> line
}

TEST_CASE("a patch's name stays text in the drawing") {
    Sandbox box;
    box.write("odd.yaml", "format: 1\nname: 'Café \"<b>\" &amp; \\N \\'\nout: input");
    REQUIRE(box.shell("luthier graph odd.yaml -o odd.svg").status == 0);
    CHECK_CONTAINS(box.read("odd.svg"), "Café &quot;&lt;b&gt;&quot; &amp;amp; \\N \\<");
}

TEST_CASE("without Graphviz, graph says what to install") {
    const Outcome outcome = Sandbox().shell(
        "program=$(command -v luthier); PATH=/nowhere $program graph pluck -o p.svg");
    CHECK(outcome.status == 1);
    CHECK_CONTAINS(outcome.err, "install the package graphviz");
}

TEST_CASE("nodes and patches describe what is installed, LUTHIER_PATH included") {
    Sandbox box;
    box.write("mine/hum.yaml", "format: 1\ndoc: Mains hum. Low.\nout: 0");
    CHECK_CONTAINS(box.shell("luthier nodes").out, "Delays by one sample.\n");
    CHECK_CONTAINS(box.shell("luthier nodes delay_line").out, "[signal, delayed, required]");
    CHECK_CONTAINS(box.shell("luthier nodes delay").err, "did you mean 'delay_line'?");
    CHECK_CONTAINS(box.shell("LUTHIER_PATH=mine luthier patches").out, "Mains hum.\n");
    CHECK_CONTAINS(box.shell("luthier patches pluck").out, "[0.1 to 30 s, default 4]");
}

TEST_CASE("wrong usage exits with 2, and help with 0") {
    const Sandbox box;
    CHECK(box.shell("luthier").status == 2);
    CHECK(box.shell("luthier check").status == 2);
    CHECK(box.shell("luthier render --help").status == 0);
    const Outcome outcome = box.shell("luthier rendr");
    CHECK(outcome.status == 2);
    CHECK_CONTAINS(outcome.err, "did you mean 'render'?");
}

} // namespace luthier::test

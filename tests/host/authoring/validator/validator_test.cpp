#include "graph/text/words.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

#include <map>
#include <set>

namespace luthier::test {
namespace {

using Failures = std::map<std::string, std::set<std::string>>;

/// The rules that each node broke, from lines such as "  FAIL node: rule".
Failures failures_in(const std::string& report) {
    Failures found;
    for (const std::string& line : split(report, '\n'))
        if (const std::size_t colon = line.find(": "); line.starts_with("  FAIL "))
            found[line.substr(7, colon - 7)].insert(line.substr(colon + 2));
    return found;
}

TEST_CASE("each fault of a plugin breaks its own rule, and a sound node breaks none") {
    const Outcome run = Sandbox().shell("luthier test --plugin '" FAULTY_DIR "/faulty_nodes.so'");
    INFO(run.out << run.err);
    CHECK(run.status == 1);

    const std::string runs = "runs within its memory", blocks = "same output at every block size",
                      lookahead = "honest lookahead", finite = "finite output over its ranges",
                      allocation = "no allocation while processing";
    const Failures expected{
        {"block_ramp", {blocks, lookahead}},
        {"counts_updates", {"a repeated update changes nothing"}},
        {"crosstalk", {"independent lanes"}},
        {"dirty_reset", {"clean reset"}},
        {"long_lookahead", {lookahead}},
        {"reads_delayed", {lookahead}},
        {"shrinking_lookahead", {lookahead}},
        {"keeps_pointer", {"state can be copied"}},
        {"divides_by_zero", {finite}},
        {"breaks_promise", {finite}},
        // These two rules feed it NaN as well.
        {"indexes_by_signal", {"survives any signal", "clean reset", "independent lanes"}},
        {"calls_malloc", {allocation}},
        {"calls_new", {allocation}},
        {"calls_libc", {allocation}},
        {"overruns_state", {runs}},
        {"overruns_output", {runs}},
        {"crashes", {runs}},
        {"throws", {runs}},
        {"needs_example", {runs}}};
    CHECK(failures_in(run.out) == expected);
    CHECK_CONTAINS(run.out, "ok   sound: " + allocation);

    for (const char* cause :
         {"consume() allocates", "update() allocates", "reset() allocates", "crashed in consume()",
          "threw in update()", "update() wrote outside the node's state",
          "process() wrote outside its frames", "not finite", "outside its range, 0 to 100",
          "with gain = 100,", "secret: must be 1234"})
        CHECK_CONTAINS(run.err, cause);
}

TEST_CASE("a node that is not one frame late may not say so") {
    const Outcome run = Sandbox().shell("luthier test --plugin '" FAULTY_DIR "/false_claim.so'");
    CHECK(failures_in(run.out) == Failures{{"false_claim", {"honest lookahead"}}});
    CHECK_CONTAINS(run.err, "claims to be its input one frame late");
}

TEST_CASE("a test file supplies the inputs that the checker cannot guess", "[slow]") {
    Sandbox box;
    box.write("example.yaml", R"(format: 1
node: needs_example
cases:
  - {inputs: {in: impulse, secret: 1234}, expect: {samples: [0, 0, 1]}}
)");
    const Outcome run =
        box.shell("cp '" FAULTY_DIR "/faulty_nodes.so' . && "
                  "LUTHIER_PATH=. luthier test example.yaml --plugin faulty_nodes.so");
    CHECK_CONTAINS(run.out, "ok   needs_example: clean reset");
    CHECK(!failures_in(run.out).contains("needs_example"));
}

TEST_CASE("a plugin that hangs is stopped and reported", "[slow]") {
    Sandbox box;
    box.write("case.yaml", "{format: 1, node: hangs, cases: [{expect: {peak: 0}}]}");
    const Outcome run =
        box.shell("cp '" FAULTY_DIR "/hangs.so' . && "
                  "LUTHIER_PATH=. luthier test case.yaml --plugin hangs --timeout 1");
    CHECK(run.status == 1);
    CHECK_CONTAINS(run.err, "hung in process()");
    CHECK_CONTAINS(run.out, "1 passed, 2 failed");
}

TEST_CASE("a library that crashes at load, or is no plugin, is reported") {
    Sandbox box;
    box.write("text.so", "not a library");
    const Outcome run = box.shell("luthier test --plugin '" FAULTY_DIR "/dies_at_load.so' "
                                  "--plugin text.so");
    CHECK(run.status == 1);
    CHECK_CONTAINS(run.err, "crashed");
    CHECK_CONTAINS(run.err, "text.so");
    CHECK_CONTAINS(run.out, "0 passed, 2 failed");
    const Outcome on_path = box.shell(
        "cp '" FAULTY_DIR "/dies_at_load.so' . && LUTHIER_PATH=. luthier test --plugin noise");
    CHECK(on_path.status == 1);
    CHECK_CONTAINS(on_path.err, "loading the plugins failed: crashed");
    CHECK_CONTAINS(box.shell("luthier test --plugin unit_dealy").err, "did you mean 'unit_delay'");
}

} // namespace
} // namespace luthier::test

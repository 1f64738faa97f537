#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"
#include "tests/support/sandbox.hpp"

namespace luthier::test {

TEST_CASE("a part takes expressions, tables, words and audio, and gives named outputs") {
    Sandbox box;
    box.write("sub/inner.yaml", R"(
format: 1
inputs: {how: linear, x: }
nodes: {half: {type: fractional_interpolator, method: how, in: x, delay: 0.5}}
out: half
)");
    box.write("sub/outer.yaml", R"(
format: 1
params: {gain: {default: 1, min: 0, max: 2}}
inputs: {steps: {default: [1, 2]}, method: lagrange, twice: 2 * gain}
nodes: {inner: {type: inner.yaml, x: input, how: method}}
out: {sound: gain * inner, step: "steps[1] + twice"}
)");
    const auto main = box.write("main.yaml", R"(
format: 1
params: {p: 5}
let: {table: [7, 8]}
nodes:
  a: {type: sub/outer.yaml, input: input, gain: p, steps: table, method: linear}
  b: {type: sub/outer.yaml, in: 0}
out: [a, a.step, "b[1]"]
)");
    const Played played = play(main.string(), {.seconds = 0.001, .input = {1}});
    CHECK(std::vector(played.first().begin(), played.first().begin() + 3) ==
          std::vector<float>{1, 1, 0});
    CHECK(played.channels[1][0] == 8 + 4); // the gain is held to its range
    CHECK(played.channels[2][0] == 2 + 2);
}

TEST_CASE("a loop may be closed by a delay inside a part") {
    Sandbox box;
    box.write("late.yaml",
              "format: 1\nnodes: {line: {type: delay_line, in: input, length: 3}}\nout: line");
    const auto main = box.write(
        "main.yaml", "format: 1\nnodes: {a: {type: late.yaml, in: input + a / 2}}\nout: a");
    CHECK(play(main.string(), {.seconds = 0.001, .input = {1}}).first()[6] == 0.5F);
}

TEST_CASE("mistakes with parts are placed in the file that has them") {
    Sandbox box;
    box.write("wire.yaml", "format: 1\ninputs: {in: }\nout: in");
    box.write("broken.yaml", "format: 1\nout: oops");
    box.write("ring.yaml", "format: 1\nnodes: {a: {type: main.yaml}}\nout: a");
    const auto [nodes, message] = GENERATE(table<std::string, std::string>({
        {"a: {type: wire.yaml}", "main.yaml:2:9: error: 'a' needs 'in'"},
        {"a: {type: wire.yaml, in: 1, inn: 2}", "unknown key 'inn'"},
        {"a: {type: wire.yaml, in: a}", "this loop has no delay"},
        {"a: {type: wire.yaml, in: a + input, speed: 2}", "this loop has no delay"},
        {"a: {type: wire.yaml, in: 1, resample: linear}", "'resample' needs a 'speed'"},
        {"a: {type: wire.yaml, in: 1, speed: input}", "'speed' changes only at events"},
        {"a: {type: pluck.yaml, speed: 2}", "cannot be inside a voice or have a 'speed'"},
        {"a: {type: pluck.yaml, decay: 0}", "'decay' runs from 0.1 to 30"},
        {"a: {type: broken.yaml}", "broken.yaml:2:6: error: unknown name 'oops'"},
        {"a: {type: ring.yaml}",
         "a patch cannot include itself: main.yaml -> ring.yaml -> main.yaml"},
    }));
    const std::string main =
        box.write("main.yaml", "format: 1\nnodes: {" + nodes + "}\nout: a").string();
    CHECK_CONTAINS(error_from([&] { load(main); }), message);
}

TEST_CASE("aliases and merges share text within a file") {
    const Played played = play(R"(
format: 1
nodes:
  a: &line {type: delay_line, in: input, length: 2}
  b: {<<: *line, length: 3}
out: a + 2 * b
)",
                               {.seconds = 0.001, .input = {1}});
    CHECK(played.first()[2] == 1);
    CHECK(played.first()[3] == 2);
}

TEST_CASE("a part's parameters keep their steps, and take choices by word") {
    Sandbox box;
    box.write("part.yaml", "format: 1\nparams: {a: {default: 0, step: 2}, b: {default: 0, step: "
                           "2}, c: {choices: [x, y], default: x}}\nout: [a, b, c]");
    const auto main = box.write("main.yaml", R"(
format: 1
params: {p: 3.4, word: {choices: [y, x], default: y, fixed: true}}
nodes: {n: {type: part.yaml, a: 2.4, b: p, c: word}}
out: n + 10 * n[1] + 100 * n[2]
)");
    CHECK(play(main.string(), {.seconds = 0.001}).first()[0] == 142);
}

} // namespace luthier::test

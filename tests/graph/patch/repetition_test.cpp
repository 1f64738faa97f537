// `each`, `sum`, `list`, `len` and matrices: each form against the same patch written out.
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"
#include "tests/support/sandbox.hpp"

namespace luthier::test {
namespace {

const std::string tables = R"yaml(
format: 1
params: {p: 1.5, two: {default: 2, fixed: true}}
let:
  t: [10, 20, 40]
  m: [[1, 2, 3], [5, 7, 11]]
  tall: [[4], [6]]
  live: [p, 2 * p, 9]
  curve: [[0, p], [4, 2 * p], [5, 0]]
  mixed: [[p, 2], [3, input]]
  squares: list(i, 4, i * i)
  grid: list(i, 2, list(j, 3, 10 * i + j))
  stacked: [t, "m[1]"]
out: )yaml";

/// With an input of 0.5.
float value_of(const std::string& expression) {
    return play(tables + expression, {.seconds = 0.001, .input = {0.5F}}).first()[0];
}

std::vector<float> response(const std::string& patch, int block = 128) {
    return play(patch, {.seconds = 0.15, .input = {1}, .block = block}).first();
}

} // namespace

TEST_CASE("sums, lists and matrices give what they give written out") {
    const auto [expression, value] = GENERATE(table<std::string, float>({
        {"len(t) + 10 * len(m) + 100 * len(m[0]) + 1000 * len(tall[1])", 1323},
        {"sum(t)", 70},
        {"sum(m) + 100 * sum(m[p])", 2329},
        {"sum(j, 5, j * input)", 5},
        {"sum(j, 0, nonsense)", 0},
        {"sum(i, 4, sum(j, i, 10 * i + j))", 144},
        {"sum(p, two, p) + p", 2.5},
        {"sum(j, 2, j + sum(j, 3, j))", 7},
        {"squares[3] + grid[1][2]", 21},
        {"stacked[1][2] + stacked[0][1]", 31},
        {"m[1][2]", 11},
        {"m[p][0] + 100 * m[0][p] + 1000 * m[p][p]", 7205},
        {"m[-3 * p][9 * p]", 3},
        {"m[2 * input][4 * input] + 100 * m[input][2 * input]", 211},
        {"tall[1] + 10 * tall[0][0]", 46},
        {"lookup(m, 0.5, 1.5)", 5.75},
        {"lookup(m, p - 1, p)", 5.75},
        {"lookup(m, input, 3 * input)", 5.75},
        {"lookup(m, 9 * p, 9 * p) + lookup(m, -p, -p)", 12},
        {"lookup(m[p], 0.5)", 6},
        {"live[1] + live[p + 1] + live[input]", 13.5},
        {"lookup(live, p) + lookup(live, 99 * input)", 15},
        {"lookup(curve, 2) + lookup(curve, 9 * input)", 3.75},
        {"mixed[p][p] + lookup(mixed, 0.5, 0.5)", 2.25},
        {"if(two == 2, t, m[0])[1]", 20},
    }));
    CAPTURE(expression);
    CHECK(value_of(expression) == value);
}

TEST_CASE("a branch that a constant rules out is not looked at") {
    CHECK(value_of("if(two == 2, 3, nonsense(t.x)) + if(0, sum(j, 1e9, m), 4)") == 7);
    CHECK(value_of("'two > 2 ? nothing : two < 2 ? nothing : 5'") == 5);
    CHECK_CONTAINS(error_from([] { value_of("if(p > 0, 3, nonsense)"); }), "unknown name");
}

TEST_CASE("what such a branch names still counts as used") {
    const auto graph = load("format: 1\nnodes: {hiss: {type: noise}}\n"
                            "out: if(1, input, hiss + input[2] + nonsense)");
    CHECK(graph->input_channels == 3);
    CHECK(graph->warnings.empty());
}

TEST_CASE("copies of a node are the nodes written out, to the bit") {
    const std::string copies = R"yaml(
format: 1
let:
  lengths: [1031, 1327, 1523]
  signs: [[1, 1, 1], [1, -1, 1], [1, 1, -1]]
nodes:
  line:
    type: delay_line
    each: {i: len(lengths)}
    length: lengths[i]
    in: input + 0.45 * sum(j, 3, signs[i][j] * line[j])
out: sum(line)
)yaml";
    const std::vector<float> written_out = response(R"yaml(
format: 1
nodes:
  a: {type: delay_line, length: 1031, in: input + 0.45 * (a + b + c)}
  b: {type: delay_line, length: 1327, in: input + 0.45 * (a - b + c)}
  c: {type: delay_line, length: 1523, in: input + 0.45 * (a + b - c)}
out: a + b + c
)yaml");
    CHECK(written_out[2 * 1031] == 0.45F);
    CHECK(response(copies, GENERATE(1, 100, 4096)) == written_out);
}

TEST_CASE("copies of a part form chains and grids, and are known by their numbers") {
    Sandbox box;
    box.write("stage.yaml", "format: 1\ninputs: {gain: 1}\nnodes: {late: {type: unit_delay, in: "
                            "input}}\nout: {sound: gain * late + 0 * input, gain: gain}");
    const auto file = box.write("main.yaml", R"yaml(
format: 1
params: {stages: {default: 3, fixed: true}}
voice:
  nodes:
    cell: {type: stage.yaml, each: {i: count, j: i + 1}, in: 1, gain: 10 * i + j}
  out: sum(cell.gain) + cell[1][1].gain / 100 + len(cell[1]) / 1000
let: {count: len(stage) - 1}
nodes:
  stage:
    type: stage.yaml
    each: {i: stages}
    gain: i + 1
    in: if(i == 0, input, stage[max(i - 1, 0)])
  none: {type: noise, each: {i: 0}}
out: ["stage[stages - 1].sound + sum(none)", voice]
)yaml");
    const Played played = play(file.string(), Take{.seconds = 0.001, .input = {1}}.note(60));
    CHECK(played.first()[3] == 6);
    CHECK(played.channels[1][0] == Approx(21.112));
    CHECK(play(file.string(), Take{.seconds = 0.001, .input = {1}}.set("stages", 5)).first()[5] ==
          120);
    const auto graph = load(file.string());
    for (const char* path : {"stage[2].late", "voice.cell[1][0].late"})
        CHECK(std::ranges::count(graph->nodes, path, &Node::path) == 1);
}

TEST_CASE("a chain of parts may be longer than a chain of names") {
    Sandbox box;
    box.write("add.yaml", "format: 1\ninputs: {x: }\nlet: {y: x + 1}\nout: y");
    const auto file = box.write("main.yaml", R"yaml(
format: 1
let: {last: "stage[999]"}
nodes:
  stage: {type: add.yaml, each: {i: 1000}, x: "if(i == 0, input, stage[i - 1])"}
out: last
)yaml");
    CHECK(play(file.string(), {.seconds = 0.001}).first()[0] == 1000);
}

TEST_CASE("each copy has noise of its own, and a fault names its copy") {
    CHECK(response("format: 1\nnodes: {n: {type: noise, each: {i: 2}}}\nout: n[0] - n[1]")[0] != 0);
    CHECK_CONTAINS(play("format: 1\nnodes:\n  n:\n    type: unit_delay\n    each: {i: 3}\n"
                        "    in: 1 + n[i] * i * 0.6\nout: sum(n)",
                        {.seconds = 0.01})
                       .notices,
                   "'n[2]'");
}

TEST_CASE("a patch's own names win over the new keys and functions") {
    Sandbox box;
    box.write("old.yaml", "format: 1\ninputs: {each: 1}\nparams: {notes: 1}\nout: each + notes");
    const auto file = box.write("main.yaml", R"yaml(
format: 1
params: {control: 100, list: 0}
let: {sum: 1000, len: 10000}
nodes: {old: {type: old.yaml, each: 2, notes: 30}}
out: old + control + sum + len + list
)yaml");
    CHECK(play(file.string(), {.seconds = 0.001}).first()[0] == 11132);
}

TEST_CASE("mistakes with copies, sums and tables get their own messages") {
    const auto [body, message] = GENERATE(table<std::string, std::string>({
        {"out: n", "'n' has 'each', so read one copy, as in n[0], or add them all with sum(n)"},
        {"out: n[3]", "there is no n[3]: 'n' has 3 copies, counted from 0"},
        {"out: n[p]", "the index must be a constant whole number from 0 to 2"},
        {"out: i", "unknown name 'i'"},
        {"out: sum(j, p, j)", "5:6: error: the count is fixed at load"},
        {"out: sum(j, 2.5, j)", "the count must be a whole number from 0 on, not 2.5"},
        {"out: sum(j, 2, j) + j", "unknown name 'j'"},
        {"out: sum(1, 2)", "write sum(j, COUNT, EXPRESSION)"},
        {"out: sum(p, p)", "write sum(j, COUNT, EXPRESSION)"},
        {"out: list(3)", "write list(j, COUNT, EXPRESSION)"},
        {"out: sum(p)", "sum needs a node that has 'each' or a table"},
        {"out: len(p)", "len needs a table"},
        {"out: sum(list(j, 0, j))", "a table cannot be empty"},
        {"out: sum(list(j, 2, list(k, j + 1, k)))",
         "every row of a table must be as long as the first"},
        {"out: lookup(list(j, 2, j), 0, 0)", "needs a matrix"},
        {"  b: {type: loss_filter, each: {i: 3}, in: 1, pole: i}\nout: sum(b)",
         "'pole' of 'b[1]' must be at most"},
        {"  b: {type: noise, each: 4}\nout: sum(b)", "'each' takes a name and a count"},
        {"  b: {type: noise, each: {i: p}}\nout: sum(b)", "the count of 'each' is fixed at load"},
        {"  b: {type: noise, each: {i: -1}}\nout: sum(b)", "from 0 on, not -1"},
        {"  b: {type: noise, each: {i: len(b)}}\nout: sum(b)", "b -> b"},
        {"  b: {type: loss_filter, each: {i: 2}, in: 'b[1 - i]'}\nout: sum(b)",
         "b[0] -> b[1] -> b[0]"},
        {"  b: {type: envelope, points: [[0, 'n[0]']]}\nout: b", "control(...)"},
    }));
    const std::string patch =
        "format: 1\nparams: {p: 1}\nnodes:\n  n: {type: noise, each: {i: 3}}\n" + body;
    CHECK_CONTAINS(error_from([&] { load(patch); }), message);
}

} // namespace luthier::test

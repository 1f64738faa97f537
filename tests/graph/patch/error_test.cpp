#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

namespace luthier::test {
namespace {

std::string errors_in(const std::string& body) {
    return error_from([&] { const Engine engine(load("format: 1\n" + body)); });
}

} // namespace

TEST_CASE("an error shows its place, the line and a caret, and suggests the nearest name") {
    CHECK(errors_in("params: {gain: 1}\nout: input * gian  # é\n") ==
          "test.yaml:3:14: error: unknown name 'gian'; did you mean 'gain'?\n"
          "  out: input * gian  # é\n"
          "               ^");
}

TEST_CASE("all errors are reported in one run") {
    const std::string errors = errors_in(R"(nmae: x
nodes:
  a: {type: delay_lime}
  b: {type: delay_line, in: a + c, lenght: 3}
  c: {type: loss_filter, in: c, pole: 2}
out: b.nothing +
)");
    for (const char* expected :
         {"2:1: error: unknown key 'nmae' in a patch; did you mean 'name'?",
          "4:13: error: unknown node type 'delay_lime'; did you mean 'delay_line'?",
          "5:3: error: 'b' needs 'length'", "5:36: error: unknown key 'lenght'",
          "6:3: error: this loop has no delay: c -> c",
          "6:39: error: 'pole' must be at most 0.9999, not 2", "7:17: error: the expression ends"})
        CHECK_CONTAINS(errors, expected);
}

TEST_CASE("each mistake gets its own message") {
    const auto [body, message] = GENERATE(table<std::string, std::string>({
        {"out: 1\nout: 2", "3:1: error: repeated key 'out'"},
        {"name: x", "the patch needs an 'out'"},
        {"out:", "2:1: error: expected an expression, but there is no value"},
        {"out: []", "'out' needs 1 to 64 outputs"},
        {"out: [0,5 * input]", "write decimals with a point"},
        {"nodes: {a: {type:noise}}\nout: a", "needs a space after each colon"},
        {"nodes:\n  a:\n    type:noise\n    level: 1\nout: a", "needs a space after each colon"},
        {"voice: {out: note.slot_age}\nout: voice", "only 'assign' can read"},
        {"nodes: {a: {type: pluck.yaml, in: 1}}\nout: a", "this part has no input 'in'"},
        {"params: {m: {choices: [lowpass], default: lowpass}}\nnodes: {a: {type: filter, in: 1, "
         "mode: m}}\nout: a",
         "'fixed: true'"},
        {"name:\u00a0x\nout: 1", "no-break space"},
        {"out: 1 / 0", "not a finite number"},
        {"out: 1\n---\nout: 2", "after the end of the YAML document"},
        {"doc: \"open\nout: 1", "2:6: error: this quote is never closed"},
        {"out: ! input", "leading '!'"},
        {"out: &a [*a]", "refers to a value that contains it"},
        {"nodes:\n\ta: 1\nout: 1", "3:1: error: YAML cannot be indented with a tab"},
        {"out: 0,5", "write decimals with a point"},
        {"params: {p: {default: 0,5}}\nout: p", "write decimals with a point"},
        {"params:\n  p:\n    default: 0,5\nout: p", "write decimals with a point"},
        {"out: “input”", "use straight quotes"},
        {"out: 1 − 2", "use the hyphen"},
        {"let: {a: min(1, 2)}\nout: a", "2:10: error: inside { } a comma ends the value of 'a'; "
                                        "put the whole value in double quotes"},
        {"out: [min(1, 2)]", "put the expression in double quotes"},
        {"out: [input[0], input[1]]", "needs double quotes"},
        {"out: input > 0 ? 1 : 2", "write if(c, a, b)"},
        {"out: 1 < 2 < 3", "comparisons do not chain"},
        {"out: 440Hz", "2:9: error: a number takes no unit"},
        {"out: >-\n  1 +\n  oops", "4:3: error: unknown name 'oops'"},
        {"out: \"1 + oops\"", "2:11: error: unknown name 'oops'"},
        {"out: sine(1)", "unknown function 'sine'; did you mean"},
        {"out: clamp(1, 2)", "clamp takes 3 arguments, not 2"},
        {"out: note.freq", "known only inside 'voice'"},
        {"voice: {out: note.frq}\nout: voice", "did you mean 'freq'?"},
        {"voice: {let: {a: 1}, out: a}\nout: a", "known only inside 'voice'"},
        {"voice: {count: 0, out: 1}\nout: voice", "'count' must be a constant whole number"},
        {"voice: {assign: input, out: 1}\nout: voice", "'assign' cannot read a node or a signal"},
        {"nodes: {a: {type: loss_filter, in: 1, pole: input}}\nout: a", "control(...) takes one"},
        {"voice: {out: voice}\nout: voice", "this loop has no delay"},
        {"params: {a: 1}\nlet: {a: 2}\nout: a", "the name 'a' is used twice"},
        {"let: {2x: 1}\nout: 1", "'2x' cannot be a name"},
        {"let: {t: [1, 1 / 0]}\nout: t[0]", "a table holds finite numbers"},
        {"let: {t: [[1, 2], [0, 3]]}\nout: lookup(t, 1)", "with rising x"},
        {"let: {t: [1]}\nout: t", "expected a number, not a table"},
        {"out: input[-1]", "from 0 to 63"},
        {"params: {p: {default: 2, max: 1}}\nout: p", "so it cannot be 2"},
        {"params: {p: {default: 0, cc: 1}}\nout: p", "a controller needs a 'min' and a 'max'"},
        {"params: {p: {min: 0}}\nout: p", "needs a 'default'"},
        {"let: {a: b + 1, b: 2 * a}\nout: a",
         "this loop has no delay: a -> b -> a; put a unit_delay in it"},
        {"nodes: {a: {type: loss_filter, in: c}, b: {type: loss_filter, in: a}, c: {type: "
         "loss_filter, in: b}}\nout: a",
         "this loop has no delay: a -> b -> c -> a; put a unit_delay in it"},
        {"nodes: {a: {type: loss_filter, in: 1, pole: a.phase_delay}}\nout: a",
         "a control cannot depend on itself"},
        {"nodes: {a: {type: loss_filter, in: 1, pole: input}}\nout: a",
         "'pole' changes only at events"},
        {"nodes: {a: {type: filter, in: 1, freq: input}}\nout: a.phase_delay",
         "'freq' cannot be a signal, because a.phase_delay is read"},
        {"nodes: {a: {type: filter, in: 1, mode: lopass}}\nout: a", "did you mean 'lowpass'?"},
        {"nodes: {a: {type: delay_line, in: a, length: 0}}\nout: a", "'length' must be at least 1"},
        {"nodes: {a: {type: delay_line, in: 1, length: 9, max_length: 5}}\nout: a",
         "2:61: error: a: max_length is less than length"},
        {"params: {p: 1}\nnodes: {a: {type: delay_line, in: 1, length: 9, max_length: p}}\nout: a",
         "'max_length' is fixed at load"},
        {"nodes: {a: {type: parts/waveguide}}\nout: a", "did you mean 'parts/waveguide.yaml'?"},
        {"nodes: {a: {type: missing.yaml}}\nout: a", "cannot find 'missing.yaml'"},
        {"nodes: {a: 1 + 2}\nout: a", "a named expression belongs in 'let'"},
    }));
    CAPTURE(body);
    CHECK_CONTAINS(errors_in(body), message);
}

TEST_CASE("a file that is no patch, or of a later format, says so") {
    CHECK_CONTAINS(error_from([] { load("\n"); }), "this is not a patch");
    CHECK_CONTAINS(error_from([] { load("out: 1\n"); }), "needs the line 'format: 1'");
    CHECK_CONTAINS(error_from([] { load("format: 2\nout: 1"); }), "reads format 1, not format 2");
    CHECK_CONTAINS(error_from([] { load("{format: 1, out: 1},\n"); }), "test.yaml:1:");
    CHECK_CONTAINS(error_from([] { load(std::string("RIFF\0\0\n", 7)); }), "not a text file");
}

TEST_CASE("a node that is never heard gets a warning") {
    const auto graph = load("format: 1\nnodes: {spare: {type: noise}}\nout: input");
    REQUIRE(graph->warnings.size() == 1);
    CHECK_CONTAINS(graph->warnings[0], "test.yaml:2:9: warning: 'spare' does not reach 'out'");
    CHECK(load("format: 1\nnodes: {optional: {type: noise}}\nout: if(0, optional, 1)")
              ->warnings.empty());
}

TEST_CASE("setting a parameter checks its name and its range") {
    const auto setting = [](const char* name, const char* value) {
        return error_from([&] { load("pluck", {.set = {{name, value}}}); });
    };
    CHECK(setting("decay", "2.5") == "no error");
    CHECK_CONTAINS(setting("decai", "1"), "did you mean 'decay'?");
    CHECK_CONTAINS(setting("decay", "99"), "'decay' runs from 0.1 to 30");
    CHECK_CONTAINS(setting("decay", "2,5"), "write decimals with a point");
    CHECK_CONTAINS(setting("decay", "nan"), "takes a number");
}

} // namespace luthier::test

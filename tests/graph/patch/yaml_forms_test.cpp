#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"
#include "tests/support/sandbox.hpp"

namespace luthier::test {

TEST_CASE("YAML's other ways to write a patch mean the same") {
    const std::string text = GENERATE(
        "format: 1\nparams: {a: {default: 0.25, min: -.inf, max: .Inf}}\nout: a",
        "format: 0x1\nparams: {a: {default: 0x10, min: 0, max: 1_000, cc: 0x4A}}\nout: a / 0o100",
        "format: 1\nlet: {t: [0b10, 12_000.0]}\nout: t[1] / 48_000",
        "format: 1\nparams: {a: {default: 0.25, fixed: yes, momentary: Off, doc: ~}}\nout: a",
        "format: !!int 1\nname: !!str 12\nout: !!float 0.25",
        "%YAML 1.2\n---\nformat: 1\nout: 0.25\n...\n---\n# the end\n",
        "format: 1\ndoc: |\n  Keys:\n  \tall\nout: 0.25",
        "{\n\t\"format\": 1,\n\t\"out\": 0.25\n}\n",
        "format: 1\nparams:\n  a: &a {default: 0.25}\n  b: &b {default: 1, max: 1}\n"
        "  c: {<<: [*a, *b]}\nout: c * b + 0 * a");
    CAPTURE(text);
    Sandbox box;
    CHECK(play(box.write("a.yaml", text).string(), {.seconds = 0.001}).first()[0] == 0.25F);
}

TEST_CASE("a YAML form that has no meaning here is refused at its place") {
    const auto [body, message] = GENERATE(table<std::string, std::string>({
        {"params: {a: {default: 0, step: .inf}}\nout: a",
         "2:32: error: this needs a finite number"},
        {"params: {a: {default: 0, min: .inf}}\nout: a", "2:31: error: this needs a finite number"},
        {"params: {a: {default: 0, <<: [1]}}\nout: a", "2:26: error: '<<' merges a map or a list"},
        {"out: 0xG", "'0xG' is not a number"},
        {"out: 1\n---\nout: 2", "unexpected text after the end"},
    }));
    CHECK_CONTAINS(error_from([text = "format: 1\n" + body] { load(text); }), message);
}

TEST_CASE("a part's extension may have any letter case") {
    const std::string name = GENERATE("Quiet.YAML", "quiet.Yml");
    Sandbox box;
    box.write(name, "format: 1\nout: 0.1");
    const auto patch = box.write("a.yaml", "format: 1\nnodes: {p: {type: " + name + "}}\nout: p");
    CHECK(play(patch.string(), {.seconds = 0.001}).first()[0] == 0.1F);
}

} // namespace luthier::test

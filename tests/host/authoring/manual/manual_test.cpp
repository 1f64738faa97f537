#include "graph/text/words.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

namespace luthier::test {
namespace {

/// What an independent validator says against the patches.
std::string schema_objections(const Sandbox& box, const std::string& patches) {
    const Outcome run =
        box.shell("luthier schema -o schema.json && /usr/bin/python3 '" + source_dir().string() +
                  "/tests/host/authoring/manual/validate_patches.py' schema.json " + patches);
    INFO(run.err);
    REQUIRE(run.status == 0);
    return run.out;
}

TEST_CASE("the schema accepts every shipped patch", "[slow]") {
    Sandbox box;
    std::filesystem::copy(source_dir() / "patches", box / "patches",
                          std::filesystem::copy_options::recursive);
    const std::string objections =
        schema_objections(box, "patches/pluck.yaml $(find patches -name '*.yaml')");
    INFO(objections);
    CHECK(objections.empty());
}

TEST_CASE("the schema finds wrong keys, types, inputs and ranges", "[slow]") {
    Sandbox box;
    box.write("bad.yaml", R"(format: 1
nmae: x
params: {p: {min: 0}}
voice:
  nodes:
    a: {type: los_filter}
    b: {type: loss_filter, in: 1, pol: 0.5}
    c: {type: loss_filter, in: 1, pole: 2}
    d: {type: unit_delay}
    e: {type: parts/mine.yaml, anything: 1}
  out: a
out: voice
)");
    const std::string objections = schema_objections(box, "bad.yaml");
    for (const char* part :
         {"'nmae'", "params.p:", "a.type:", "'pol'", "c.pole:", "'in' is a required"})
        CHECK_CONTAINS(objections, part);
    CHECK(split(trim(objections), '\n').size() == 6);
}

TEST_CASE("the man page sets without a warning, and has every command's options") {
    const Outcome run = Sandbox().shell("luthier manual | groff -man -ww -Tascii -P-cbou");
    CHECK(run.err.empty());
    for (const char* part : {"luthier render PATCH", "--junit FILE", "--lv2 DIR", "LUTHIER_PATH"})
        CHECK_CONTAINS(run.out, part);
}

TEST_CASE("bash completes commands, options, patches and nodes") {
    Sandbox box;
    box.write("complete.sh", R"sh(source <(luthier completion bash)
COMP_WORDS=(luthier "$@") COMP_CWORD=$#
_luthier
echo "${COMPREPLY[*]}")sh");
    box.write("more/$(touch${IFS}oops).yaml", "");
    const auto complete = [&](const std::string& words) {
        return std::string(trim(box.shell("LUTHIER_PATH=more bash complete.sh " + words).out));
    };
    CHECK(complete("rend") == "render");
    CHECK(complete("test --ju") == "--junit");
    CHECK(complete("render --ju").empty());
    CHECK(complete("nodes unit_d") == "unit_delay");
    CHECK(complete("completion z") == "zsh");
    CHECK_CONTAINS(complete("render plu"), "pluck");
    CHECK(complete("render compl") == "complete.sh");
    CHECK(!exists(box / "oops"));
    CHECK(box.shell("luthier completion ksh").status == 2);
}

} // namespace
} // namespace luthier::test

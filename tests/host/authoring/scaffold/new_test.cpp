// tests/package/run builds a new project and runs its tests.
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

namespace luthier::test {
namespace {

TEST_CASE("a new project carries its name throughout") {
    Sandbox box;
    REQUIRE(box.shell("luthier new 'my plugins/ring_mod2/'").status == 0);
    CHECK_CONTAINS(box.read("my plugins/ring_mod2/src/ring_mod2.cpp"),
                   "LUTHIER_NODE(RingMod2Node)");
    CHECK_CONTAINS(box.read("my plugins/ring_mod2/tests/ring_mod2.yaml"), "node: ring_mod2");
    CHECK(box.shell("grep -rilE 'my_?node|my_prefix' 'my plugins'").out.empty());
    CHECK(box.shell("ls -A 'my plugins'").out == "ring_mod2\n");
}

TEST_CASE("new refuses a name that cannot work, and overwrites nothing") {
    Sandbox box;
    for (const std::string name : {"Wobble", "2nd", "a-b", "é", "null", "''", ".."})
        CHECK(box.shell("luthier new " + name).status == 2);
    CHECK_CONTAINS(box.shell("luthier new unit_delay").err, "already a node");
    box.write("mine/notes.txt", "keep");
    CHECK_CONTAINS(box.shell("luthier new mine").err, "already exists");
    CHECK(box.shell("ls mine").out == "notes.txt\n");
    CHECK_CONTAINS(box.shell("luthier new mine/notes.txt/inside").err, "cannot write");
}

} // namespace
} // namespace luthier::test

#include "graph/plugins/library.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

namespace luthier::test {
namespace {

Library shipped_nodes() {
    return Library({build_dir() / "lib/luthier"});
}

TEST_CASE("every shipped node has a test file, and they all pass") {
    const Library library = shipped_nodes();
    REQUIRE(library.types().contains("delay_line"));
    for (const auto& entry : library.types()) {
        INFO("nodes/tests/" << entry.first << ".yaml");
        CHECK(exists(source_dir() / "nodes/tests" / (entry.first + ".yaml")));
    }
    const Outcome run =
        Sandbox().shell(fmt::format("luthier test '{}'/nodes/tests/*.yaml", source_dir().string()));
    INFO(run.err);
    CHECK(run.status == 0);
}

TEST_CASE("every shipped node keeps the ABI's rules, in every instruction set of this machine",
          "[slow]") {
    const Library library = shipped_nodes();
    for (const auto& entry : library.types()) {
        const Outcome run = Sandbox().shell("luthier test --plugin " + entry.first);
        INFO(entry.first << '\n' << run.err);
        CHECK(run.status == 0);
        CHECK_CONTAINS(run.out, entry.second->file.filename().string());
        CHECK_CONTAINS(run.out, "/" + entry.first + ".so\n");
    }
}

} // namespace
} // namespace luthier::test

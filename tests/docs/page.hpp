// Runs the examples of a Markdown page.
#pragma once

#include "tests/support/sandbox.hpp"

namespace luthier::test {

/// In one shell and an empty folder, runs each `sh` block and checks each `yaml` block that is a
/// patch. A `yaml` block that begins with "# NAME.yaml" is saved under that name. `./run` stands
/// for `luthier`, and `tests/run` does nothing. The first failure ends it, with its line on `err`.
Outcome run_page(const std::string& markdown, Sandbox& box);

} // namespace luthier::test

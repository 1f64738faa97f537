#pragma once

#include "graph/plugins/library.hpp"
#include "host/authoring/testing/test_file.hpp"

namespace luthier::testing {

/// Runs a case. Throws Error with every expectation that it misses.
void check_case(const Case& test, const Library& library);

} // namespace luthier::testing

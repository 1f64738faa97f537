#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

namespace luthier::test::pluck {

TEST_CASE("pluck loads without warnings") {
    CHECK(load("pluck")->warnings.empty());
}

} // namespace luthier::test::pluck

#include "luthier/harness.hpp"
#include "tests/support/catch.hpp"

namespace scattering_junction_test {
using namespace luthier::harness;

TEST_CASE("scattering_junction: it reflects k on the left and -k on the right",
          "[scattering_junction]") {
    Rig rig("scattering_junction",
            {{"from_left", Signal{1, 0}}, {"from_right", Signal{0, 1}}, {"k", 0.6}});
    const Outputs out = rig.run(2);
    CHECK(distance(out["to_left"], Signal{0.6F, 0.8F}) < 1e-6);
    CHECK(distance(out["to_right"], Signal{0.8F, -0.6F}) < 1e-6);
}

TEST_CASE("scattering_junction: each frame keeps its energy while k jumps, even beyond 1",
          "[scattering_junction]") {
    Signal left, right, k;
    for (int n = 0; n < 200; ++n) {
        left.push_back(static_cast<float>(std::sin(n)));
        right.push_back(static_cast<float>(std::cos(2.3 * n)));
        k.push_back(static_cast<float>(1.2 * std::sin(n * n)));
    }
    Rig rig("scattering_junction", {{"from_left", left}, {"from_right", right}, {"k", k}},
            {.lanes = GENERATE(1, widest)});
    const Outputs out = rig.run(200);
    const Signal to_left = out["to_left"];
    const Signal to_right = out["to_right"];
    for (int n = 0; n < 200; ++n)
        CHECK(std::hypot(to_left[n], to_right[n]) ==
              Approx(std::hypot(left[n], right[n])).epsilon(1e-6));
}

} // namespace scattering_junction_test

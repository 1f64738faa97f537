// Plugins built against version 1 must keep working, so these numbers never change. A struct that
// carries its size may only gain fields after the last one named here.
#include "luthier/plugin.h"
#include "tests/support/catch.hpp"

#include <cstddef>
#include <vector>

namespace luthier::test {

TEST_CASE("the structs of ABI version 1 keep their layout") {
    using Offsets = std::vector<std::size_t>;
    CHECK(sizeof(luthier_input) == 16);
    CHECK(Offsets{offsetof(luthier_port, kind), offsetof(luthier_port, default_value),
                  offsetof(luthier_port, max)} == Offsets{32, 40, 56});
    CHECK(Offsets{offsetof(luthier_setting, list), offsetof(luthier_setting, value),
                  offsetof(luthier_setting, highest)} == Offsets{24, 40, 56});
    CHECK(Offsets{offsetof(luthier_host, extension), offsetof(luthier_clips, read)} ==
          Offsets{16, 8});
    CHECK(Offsets{offsetof(luthier_setup, rate), offsetof(luthier_setup, host)} == Offsets{8, 32});
    CHECK(Offsets{offsetof(luthier_instance, shared), offsetof(luthier_instance, error)} ==
          Offsets{24, 44});
    CHECK(Offsets{offsetof(luthier_block, state), offsetof(luthier_block, outputs)} ==
          Offsets{8, 32});
    CHECK(Offsets{offsetof(luthier_update, rate), offsetof(luthier_update, outputs)} ==
          Offsets{8, 24});
    CHECK(Offsets{offsetof(luthier_kernel, create), offsetof(luthier_kernel, process),
                  offsetof(luthier_kernel, tail)} == Offsets{8, 40, 72});
    CHECK(Offsets{offsetof(luthier_node, port_size), offsetof(luthier_node, inputs),
                  offsetof(luthier_node, extension)} == Offsets{24, 40, 64});
    CHECK(Offsets{offsetof(luthier_plugin, abi_version), offsetof(luthier_plugin, nodes)} ==
          Offsets{0, 16});
}

TEST_CASE("the constants of ABI version 1 keep their values") {
    CHECK(LUTHIER_ABI_VERSION == 1);
    CHECK(std::vector<int>{LUTHIER_SIGNAL, LUTHIER_CONTROL, LUTHIER_MODULATED, LUTHIER_SETTING,
                           LUTHIER_CHOICE, LUTHIER_LIST,
                           LUTHIER_FILE} == std::vector{0, 1, 2, 3, 4, 5, 6});
    CHECK(std::vector<int>{LUTHIER_REQUIRED, LUTHIER_DELAYED, LUTHIER_WHOLE, LUTHIER_LIVE,
                           LUTHIER_VARYING_LOOKAHEAD,
                           LUTHIER_ONE_FRAME_LATE} == std::vector{1, 2, 4, 8, 1, 2});
}

} // namespace luthier::test

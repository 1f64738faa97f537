#pragma once

#include <cstdint>

namespace luthier {

enum class FuseMode : std::uint8_t {
    Off,
    Auto,      ///< starts at once, and hands over when the code is ready, if it ever is
    On,        ///< waits for the code, and throws Error if there can be none
    Everywhere ///< like On, and also where the engine was faster; for tests
};

/// What LUTHIER_FUSE says; Auto without it. Throws Error if it is misspelt.
FuseMode fuse_mode_from_environment();

} // namespace luthier

#pragma once

#include "host/cli/command.hpp"

namespace luthier {

/// `luthier render`, for other commands to call. Returns the exit status, or throws Error.
int run_render(const Arguments& arguments);

} // namespace luthier

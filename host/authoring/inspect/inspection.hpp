// How `check` and `graph` load a patch.
#pragma once

#include "host/playback/options/patch_loader.hpp"

namespace luthier {

std::vector<Option> with_inspection_options(std::vector<Option> options);
LoadOptions inspection_options(const Arguments& arguments);

} // namespace luthier

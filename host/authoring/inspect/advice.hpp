// Warnings about the stock nodes, which the engine does not know by name.
#pragma once

#include "graph/plan/plan.hpp"

namespace luthier {

/// `stock` is the folder of the patches that come with Luthier, which the user cannot change.
std::vector<std::string> advice_on(const Plan& plan, const std::filesystem::path& stock);

} // namespace luthier

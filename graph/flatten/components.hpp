#pragma once

#include <vector>

namespace luthier {

/// For each vertex, the vertices that it needs.
using Needs = std::vector<std::vector<int>>;

/// The strongly connected components, each after all those that it needs. The search goes depth
/// first from vertex 0 upwards, so a result tends to come just before its use.
std::vector<std::vector<int>> ordered_components(const Needs& needs);

/// Whether a component is a cycle: more than one vertex, or one that needs itself.
bool is_cycle(const Needs& needs, const std::vector<int>& component);

} // namespace luthier

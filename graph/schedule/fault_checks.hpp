// Where a program looks for NaN and runaway signals.
#pragma once

#include "graph/schedule/program.hpp"

namespace luthier {

/// By value, the node outputs to check: all but those that promise a range and are fed no NaN.
std::vector<bool> find_suspects(const Graph& graph, const Liveness& live);

/// Checks each suspect as soon as a whole block of it is there, and then the domain's outputs.
void add_checks(Program& program, const std::vector<bool>& suspect, const Domain& domain);

} // namespace luthier

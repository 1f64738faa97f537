#pragma once

#include "graph/flatten/graph.hpp"

namespace luthier {

/// Gives each signal the cheapest form of its formula, however it was spelt. The controls of a
/// product or sum are combined first, once per event; a division by controls becomes a
/// multiplication; and constant powers become products, roots or powers of two.
///
/// That moves last bits. So a sum or product that leads to a rounding or a comparison, as in
/// `floor(n / 49)`, stays as it was written.
void rewrite_signals(Graph& graph);

} // namespace luthier

// Banks of short grains, which are not mirrored.
#pragma once

#include "host/cloth/banks/bank.hpp"

namespace luthier {

/// Four hops from just before each recording reaches a quarter of its peak, from dull to bright.
/// With fewer than nine recordings, each gives a grain whenever it reaches that level again.
BankClips crumple_grains(const std::vector<Recording>& recordings);

/// Nine of the grains, evenly spread from the first to the last. With fewer, some repeat.
BankClips choose_columns(const BankClips& grains);

} // namespace luthier

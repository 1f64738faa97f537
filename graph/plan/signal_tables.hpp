#pragma once

#include "graph/kernels/kernels.hpp"
#include "graph/patch/operation.hpp"

#include <memory>

namespace luthier {

/// A table of one column, or a curve, in floats.
std::shared_ptr<const SignalTable> make_signal_table(const Table& table);

} // namespace luthier

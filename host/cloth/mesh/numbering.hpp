#pragma once

#include "host/cloth/mesh/mesh.hpp"

namespace luthier {

/// Whether each index means the same vertex in two frames that have as many points, as far as their
/// triangles show. These may come in another order, and a quad may be split along its other
/// diagonal.
bool numbered_alike(const Mesh& first, const Mesh& later);

} // namespace luthier

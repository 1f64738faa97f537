// What touches a sheet, and how fast it slides there.
#pragma once

#include "host/cloth/mesh/shape.hpp"
#include "host/cloth/mesh/surface.hpp"

namespace luthier {

struct ContactRules {
    double distance = 0.005; ///< metres
    /// Counts vertex-face and edge-edge pairs. Otherwise: the sheet's vertices that touch a solid.
    bool pairs = true;
    bool self = true; ///< pairs within the sheet count too
};

struct Solids {
    std::vector<Shape> shapes;
    std::vector<Surface> meshes;
};

struct Contacts {
    std::int64_t count = 0;
    double speed = 0; ///< the mean, along the surface and relative to it
};

/// A vertex pairs with one face of a surface, the nearest, so a floor counts the same however it
/// is cut into faces. Throws Error if the triangles are so crowded that the search would not end.
Contacts count_contacts(const Surface& sheet, const Solids& solids, const ContactRules& rules);

} // namespace luthier

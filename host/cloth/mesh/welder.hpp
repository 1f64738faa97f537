// Exporters repeat a vertex at each seam, or for every face. Such a mesh falls apart into pieces
// that touch each other, and has no curvature between them.
#pragma once

#include "host/cloth/mesh/obj_sequence.hpp"

namespace luthier {

/// Finds the points of a part that coincide in every frame. Those that merely touch in some frames,
/// as two layers of cloth may, stay apart.
class Welder {
public:
    Welder(MeshPart part, const ObjFile& first);

    /// Whether any points have coincided so far. If none has, no later frame matters.
    [[nodiscard]] bool has_twins() const { return !twins_.empty(); }
    /// Throws Error if loose faces fly apart, which means that the frame lists them in another
    /// order.
    void compare(const ObjFile& frame);
    /// The part with one point for each set of twins, and each triangle once.
    [[nodiscard]] MeshPart welded() const;

private:
    /// Returns how many of the points still follow another.
    std::size_t regroup(const ObjFile& frame);

    MeshPart part_;
    double tolerance_ = 0;
    std::vector<int> leaders_; ///< for each point, the first of its twins, or itself
    std::vector<int> twins_;   ///< the points that have a twin, in order
    std::size_t followers_ = 0;
};

} // namespace luthier

// A spatial index of a mesh's triangles: nested boxes, arranged once and refitted as it moves.
#pragma once

#include "host/cloth/mesh/box.hpp"
#include "host/cloth/mesh/mesh.hpp"

#include <functional>

namespace luthier {

class BoxTree {
public:
    using Visit = std::function<void(int mine, int theirs)>;

    /// The mesh needs at least one triangle.
    explicit BoxTree(const Mesh& mesh);
    /// Follows the same mesh to new positions.
    void refit(const Mesh& mesh);

    /// Visits every pair of triangles, one of each tree, that may be within `reach`.
    void near_pairs(const BoxTree& other, double reach, const Visit& visit) const;
    /// The same within one tree, each pair once. It passes over connected patches whose normals
    /// differ by less than a right angle, as they are too flat to touch themselves.
    void near_pairs(double reach, const Visit& visit) const;

private:
    /// The first child of a branch follows it directly.
    struct Branch {
        Box box, normals;
        double bulk = 0;   ///< the sum of the box's sides
        int second = 0;    ///< its second child, or 0 in a leaf
        int triangle = -1; ///< of a leaf
        bool connected = true;
    };
    class Builder;

    void descend(int mine, const BoxTree& other, int theirs, double reach,
                 const Visit& visit) const;

    void descend_if_near(int mine, const BoxTree& other, int theirs, double reach,
                         const Visit& visit) const {
        if (branches_[mine].box.gap(other.branches_[theirs].box) <= reach)
            descend(mine, other, theirs, reach, visit);
    }

    std::vector<Branch> branches_;
};

} // namespace luthier

#include "host/cloth/mesh/box_tree.hpp"

#include <algorithm>
#include <numbers>
#include <numeric>
#include <span>

namespace luthier {

/// Halves the triangles again and again, across the longest side of their box.
class BoxTree::Builder {
public:
    Builder(const Mesh& mesh, std::vector<Branch>& branches)
        : mesh_(mesh), branches_(branches), leaders_(mesh.points.size()) {
        for (const Triangle& t : mesh.triangles)
            centres_.push_back(mesh.points[t[0]] + mesh.points[t[1]] + mesh.points[t[2]]);
        std::iota(leaders_.begin(), leaders_.end(), 0);
    }

    void add(std::span<int> triangles) {
        const std::size_t index = branches_.size();
        branches_.emplace_back();
        if (triangles.size() == 1) {
            branches_[index].triangle = triangles.front();
            return;
        }
        Box all = Box::around(centres_[triangles.front()]);
        for (const int t : triangles)
            all = all.with(Box::around(centres_[t]));
        const Vec3 size = all.high - all.low;
        const auto axis = std::max({&Vec3::x, &Vec3::y, &Vec3::z},
                                   [&](auto a, auto b) { return size.*a < size.*b; });
        const std::size_t half = triangles.size() / 2;
        std::ranges::nth_element(triangles, triangles.begin() + std::ssize(triangles) / 2, {},
                                 [&](int t) { return std::pair(centres_[t].*axis, t); });
        branches_[index].connected = is_connected(triangles);
        add(triangles.first(half));
        branches_[index].second = static_cast<int>(branches_.size());
        add(triangles.subspan(half));
    }

private:
    int leader(int point) {
        while (leaders_[point] != point)
            point = leaders_[point] = leaders_[leaders_[point]];
        return point;
    }

    bool is_connected(std::span<const int> triangles) {
        const auto group = [&](int t) { return leader(mesh_.triangles[t][0]); };
        for (const int t : triangles)
            for (const int point : mesh_.triangles[t])
                leaders_[point] = point;
        for (const int t : triangles)
            for (const int point : mesh_.triangles[t]) {
                const int joined = group(t);
                leaders_[leader(point)] = joined;
            }
        const int first = group(triangles.front());
        return std::ranges::all_of(triangles, [&](int t) { return group(t) == first; });
    }

    const Mesh& mesh_;
    std::vector<Branch>& branches_;
    std::vector<Vec3> centres_;
    std::vector<int> leaders_; ///< a union-find forest of the points
};

BoxTree::BoxTree(const Mesh& mesh) {
    std::vector<int> triangles(mesh.triangles.size());
    std::iota(triangles.begin(), triangles.end(), 0);
    branches_.reserve(2 * triangles.size());
    Builder(mesh, branches_).add(triangles);
    refit(mesh);
}

void BoxTree::refit(const Mesh& mesh) {
    for (std::size_t i = branches_.size(); i-- > 0;) {
        Branch& branch = branches_[i];
        if (branch.second != 0) {
            branch.box = branches_[i + 1].box.with(branches_[branch.second].box);
            branch.bulk = dot(branch.box.high - branch.box.low, {1, 1, 1});
            branch.normals = branches_[i + 1].normals.with(branches_[branch.second].normals);
            continue;
        }
        const Triangle& t = mesh.triangles[branch.triangle];
        branch.box = Box::around(mesh.points[t[0]], mesh.points[t[1]], mesh.points[t[2]]);
        branch.normals = Box::around(normalized(area_normal(mesh.points, t)));
    }
}

// The two boxes are near. Children are tested before the call, as most are not.
void BoxTree::descend(int mine, const BoxTree& other, int theirs, double reach,
                      const Visit& visit) const {
    const Branch& a = branches_[mine];
    const Branch& b = other.branches_[theirs];
    if (a.second == 0 && b.second == 0) {
        visit(a.triangle, b.triangle);
    } else if (b.second == 0 || (a.second != 0 && a.bulk > b.bulk)) {
        descend_if_near(mine + 1, other, theirs, reach, visit);
        descend_if_near(a.second, other, theirs, reach, visit);
    } else {
        descend_if_near(mine, other, theirs + 1, reach, visit);
        descend_if_near(mine, other, b.second, reach, visit);
    }
}

void BoxTree::near_pairs(const BoxTree& other, double reach, const Visit& visit) const {
    descend_if_near(0, other, 0, reach, visit);
}

void BoxTree::near_pairs(double reach, const Visit& visit) const {
    for (std::vector<int> open{0}; !open.empty();) {
        const int index = open.back();
        open.pop_back();
        const Branch& branch = branches_[index];
        // Unit vectors at right angles lie at a distance of the root of 2.
        if (branch.second == 0 ||
            (branch.connected &&
             length(branch.normals.high - branch.normals.low) < std::numbers::sqrt2))
            continue;
        descend_if_near(index + 1, *this, branch.second, reach, visit);
        open.insert(open.end(), {index + 1, branch.second});
    }
}

} // namespace luthier

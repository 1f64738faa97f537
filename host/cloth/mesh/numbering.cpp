#include "host/cloth/mesh/numbering.hpp"

#include <algorithm>
#include <map>

namespace luthier {
namespace {

/// Whether the triangles are the same corner for corner, under other numbers. This catches a
/// symmetric mesh that is numbered from its other end, and so has the same edges.
bool is_relabelled(const Mesh& first, const Mesh& later) {
    if (first.triangles.size() != later.triangles.size())
        return false;
    std::vector<int> label(first.points.size(), -1);
    for (std::size_t t = 0; t < first.triangles.size(); ++t)
        for (std::size_t corner = 0; corner < 3; ++corner) {
            int& known = label[first.triangles[t][corner]];
            if (known >= 0 && known != later.triangles[t][corner])
                return false;
            known = later.triangles[t][corner];
        }
    return true;
}

/// Whether each edge that only `later` has is the other diagonal of two triangles of `first`.
bool differs_by_flips(const Mesh& first, const Mesh& later) {
    const std::vector<Edge> old_edges = edges_of(first), new_edges = edges_of(later);
    std::map<Edge, int> lost; // with the corner that faces it
    std::vector<Edge> flips;
    for (const Triangle& t : first.triangles)
        for (std::size_t i = 0; i < 3; ++i) {
            const auto [low, high] = std::minmax(t[i], t[(i + 1) % 3]);
            if (std::ranges::binary_search(new_edges, Edge{low, high}))
                continue;
            const int facing = t[(i + 2) % 3];
            if (const auto [entry, is_new] = lost.emplace(Edge{low, high}, facing); !is_new)
                flips.push_back({std::min(entry->second, facing), std::max(entry->second, facing)});
        }
    std::ranges::sort(flips);
    return std::ranges::all_of(new_edges, [&](const Edge& edge) {
        return std::ranges::binary_search(old_edges, edge) ||
               std::ranges::binary_search(flips, edge);
    });
}

} // namespace

bool numbered_alike(const Mesh& first, const Mesh& later) {
    return first.triangles == later.triangles ||
           (!is_relabelled(first, later) && differs_by_flips(first, later));
}

} // namespace luthier

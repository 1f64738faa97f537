#include "host/cloth/mesh/welder.hpp"

#include "graph/text/error.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <unordered_map>

namespace luthier {
namespace {

/// Enough for copies that were rounded apart in the sixth decimal or as floats, yet far below the
/// length of an edge.
double weld_tolerance(const std::vector<Vec3>& points, const std::vector<Triangle>& triangles) {
    double reach = 1, edges = 0;
    for (const Vec3& point : points)
        reach = std::max(reach, length(point));
    for (const Triangle& t : triangles)
        edges += length(points[t[1]] - points[t[0]]);
    const double mean_edge = edges / std::max(static_cast<double>(triangles.size()), 1.0);
    return std::clamp(mean_edge / 1000, 1e-10, 2e-6 * reach);
}

/// Points in cubic cells, each under a group, for finding a near one of the same group.
class NearPoints {
public:
    explicit NearPoints(double tolerance) : tolerance_(tolerance) {}

    /// The index of an earlier point within the tolerance, or else `index`, which is then kept.
    int find_or_add(Vec3 point, int group, int index) {
        for (std::int64_t x = cell(point.x - tolerance_); x <= cell(point.x + tolerance_); ++x)
            for (std::int64_t y = cell(point.y - tolerance_); y <= cell(point.y + tolerance_); ++y)
                for (std::int64_t z = cell(point.z - tolerance_); z <= cell(point.z + tolerance_);
                     ++z)
                    for (auto [at, end] = cells_.equal_range(key({x, y, z, group})); at != end;
                         ++at)
                        if (at->second.group == group &&
                            length(at->second.point - point) <= tolerance_)
                            return at->second.index;
        cells_.emplace(key({cell(point.x), cell(point.y), cell(point.z), group}),
                       Entry{point, group, index});
        return index;
    }

private:
    struct Entry {
        Vec3 point;
        int group, index;
    };

    [[nodiscard]] std::int64_t cell(double coordinate) const {
        return std::llround(coordinate / (8 * tolerance_));
    }
    static std::uint64_t key(const std::array<std::int64_t, 4>& numbers) {
        std::uint64_t hash = 0;
        for (const std::int64_t number : numbers)
            hash = (hash + static_cast<std::uint64_t>(number)) * 0x9E3779B97F4A7C15U;
        return hash;
    }

    double tolerance_;
    std::unordered_multimap<std::uint64_t, Entry> cells_;
};

} // namespace

Welder::Welder(MeshPart part, const ObjFile& first)
    : part_(std::move(part)),
      tolerance_(weld_tolerance(part_.points_in(first, 1), part_.triangles)),
      leaders_(part_.sources.size()), twins_(part_.sources.size()) {
    std::iota(twins_.begin(), twins_.end(), 0);
    followers_ = regroup(first);
}

std::size_t Welder::regroup(const ObjFile& frame) {
    NearPoints near(tolerance_);
    std::vector<int> sizes(leaders_.size());
    for (const int point : twins_) {
        leaders_[point] =
            near.find_or_add(frame.mesh.points[part_.sources[point]], leaders_[point], point);
        ++sizes[leaders_[point]];
    }
    std::erase_if(twins_, [&](int point) { return sizes[leaders_[point]] == 1; });
    return std::ranges::count_if(twins_, [&](int point) { return leaders_[point] != point; });
}

void Welder::compare(const ObjFile& frame) {
    const std::size_t parted = followers_ - regroup(frame);
    followers_ -= parted;
    const std::size_t points = leaders_.size();
    if (points >= 2 * part_.triangles.size() && parted > std::max<std::size_t>(points / 4, 8))
        throw Error(frame.file + ": faces that met in the frames before lie apart here, as if "
                                 "their order had changed; every frame must number the vertices "
                                 "alike, so export with the option that keeps their order");
}

MeshPart Welder::welded() const {
    if (!has_twins())
        return part_;
    MeshPart whole;
    std::vector<int> numbers(leaders_.size(), -1);
    std::set<Triangle> seen;
    for (Triangle t : part_.triangles) {
        for (int& point : t)
            point = leaders_[point];
        Triangle sorted = t;
        std::ranges::sort(sorted);
        if (sorted[0] != sorted[1] && sorted[1] != sorted[2] && seen.insert(sorted).second)
            whole.add(t, numbers);
    }
    for (int& source : whole.sources)
        source = part_.sources[source];
    return whole.triangles.empty() ? part_ : whole;
}

} // namespace luthier

#include "host/cloth/scenes/crumples.hpp"

#include <algorithm>

namespace luthier {

std::vector<double> curvatures(const Surface& sheet) {
    constexpr double shortest_squared = 1e-18; // ends within a nanometre give no direction
    std::vector<double> means(sheet.mesh.points.size());
    std::vector<int> neighbours(means.size());
    for (const auto& [i, j] : sheet.edges) {
        const Vec3 step = sheet.mesh.points[j] - sheet.mesh.points[i];
        if (dot(step, step) < shortest_squared)
            continue;
        const double bend = dot(sheet.normals[j] - sheet.normals[i], step) / dot(step, step);
        for (const int end : {i, j}) {
            means[end] += bend;
            ++neighbours[end];
        }
    }
    for (std::size_t i = 0; i < means.size(); ++i)
        means[i] /= std::max(neighbours[i], 1);
    return means;
}

Crumples CrumpleCounter::next(const Surface& sheet) {
    std::vector<double> now = curvatures(sheet);
    signs_.resize(now.size());
    Crumples found;
    for (std::size_t i = 0; i < now.size(); ++i) {
        if (std::abs(now[i]) <= threshold_)
            continue;
        const int sign = now[i] > 0 ? 1 : -1;
        if (sign == -signs_[i]) {
            ++found.count;
            found.energy += sheet.areas[i] * (now[i] - previous_[i]) * (now[i] - previous_[i]);
        }
        signs_[i] = sign;
    }
    previous_ = std::move(now);
    return found;
}

} // namespace luthier

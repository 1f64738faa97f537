#pragma once

#include "host/cloth/mesh/vec3.hpp"

#include <algorithm>

namespace luthier {

/// A box along the axes.
struct Box {
    Vec3 low, high;

    static Box around(Vec3 point) { return {point, point}; }
    template <class... More>
    static Box around(Vec3 point, More... more) {
        return around(point).with(around(more...));
    }

    [[nodiscard]] Box with(const Box& b) const {
        return {
            {std::min(low.x, b.low.x), std::min(low.y, b.low.y), std::min(low.z, b.low.z)},
            {std::max(high.x, b.high.x), std::max(high.y, b.high.y), std::max(high.z, b.high.z)}};
    }

    /// The widest gap along an axis: no more than the distance between what the boxes hold.
    [[nodiscard]] double gap(const Box& b) const {
        const Vec3 ahead = low - b.high;
        const Vec3 behind = b.low - high;
        return std::max(std::max(std::max(ahead.x, behind.x), std::max(ahead.y, behind.y)),
                        std::max(ahead.z, behind.z));
    }
};

} // namespace luthier

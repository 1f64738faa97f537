#pragma once

#include <algorithm>
#include <vector>

namespace luthier::fm {

/// The upper of two middle values; `otherwise` if there are none.
inline double median(std::vector<double> values, double otherwise = 0) {
    if (values.empty())
        return otherwise;
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::ranges::nth_element(values, middle);
    return *middle;
}

} // namespace luthier::fm

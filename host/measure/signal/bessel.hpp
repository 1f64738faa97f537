// Bessel functions of the first kind, which are the sidebands of FM.
#pragma once

#include <algorithm>
#include <array>
#include <cstdlib>

namespace luthier {

/// Every whole order at once, by Miller's downward recurrence. A search needs millions, for which
/// std::cyl_bessel_j is too slow.
class BesselRow {
public:
    static constexpr double highest = 25; ///< x is held within 0 and this

    explicit BesselRow(double x) {
        x = std::clamp(x, 1e-12, highest);
        const int top = 12 + static_cast<int>(2.5 * x);
        const double inverse = 2 / x;
        values_[top] = 1e-100;
        double sum = 0; // J0 + 2 J2 + 2 J4 + ... is 1
        for (int order = top; order > 0; --order) {
            values_[order - 1] = order * inverse * values_[order] - values_[order + 1];
            sum += order % 2 == 0 ? 2 * values_[order] : 0;
        }
        scale_ = 1 / (sum + values_[0]);
    }

    double operator()(int order) const {
        const double value = scale_ * values_[std::min(std::abs(order), last)];
        return order < 0 && order % 2 != 0 ? -value : value;
    }

private:
    static constexpr int last = 80;
    std::array<double, last + 1> values_{};
    double scale_;
};

} // namespace luthier

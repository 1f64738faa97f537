#include "host/measure/match/carrier.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

namespace luthier::match {
namespace {

/// Bessel functions of every whole order at once, by Miller's downward recurrence. The search
/// needs millions, for which std::cyl_bessel_j is too slow.
class BesselRow {
public:
    explicit BesselRow(double x) {
        x = std::clamp(x, 1e-12, 2 * highest_index);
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

    [[nodiscard]] double harmonic(int k, int ratio) const {
        return (*this)(k - ratio) - (*this)(-k - ratio);
    }

private:
    static constexpr int last = 80;
    std::array<double, last + 1> values_{};
    double scale_;
};

} // namespace

Matrix sidebands(const Carriers& carriers, int harmonics) {
    Matrix made(harmonics, static_cast<int>(carriers.size()));
    for (int j = 0; j < made.columns; ++j) {
        const BesselRow bessel(carriers[j].index);
        for (int k = 1; k <= harmonics; ++k)
            made(k - 1, j) = bessel.harmonic(k, carriers[j].ratio);
    }
    return made;
}

Matrix sideband_slopes(const Carriers& carriers, int harmonics) {
    Matrix made(harmonics, static_cast<int>(carriers.size()));
    for (int j = 0; j < made.columns; ++j) {
        const BesselRow bessel(carriers[j].index);
        const int ratio = carriers[j].ratio;
        for (int k = 1; k <= harmonics; ++k)
            made(k - 1, j) = (bessel.harmonic(k, ratio + 1) - bessel.harmonic(k, ratio - 1)) / 2;
    }
    return made;
}

} // namespace luthier::match

// From a stiff string's physical description to the grid and coefficients that simulate it.
//
// With N intervals, c^2 = tension / mu and inharmonicity B = pi^3 radius^4 young / (4 L^2 tension):
//
//     courant = (c N / (L rate))^2     bending = B N^2 / pi^2     sigma = 2 b3 rate
//
// and the scheme is stable while courant (1 + 4 bending) (1 + 2 sigma) <= 1.
#pragma once

#include "string_inputs.hpp"

namespace luthier::sdk {
inline namespace LUTHIER_ISA {

struct StringGrid {
    int intervals;
    double courant, bending, sigma;
    double gamma;         ///< b1 / rate
    double give;          ///< metres that one newton moves one grid point in one step
    double inharmonicity; ///< B
    double fundamental;   ///< Hz, of the continuous string
    double limit;         ///< the stability bound on the intervals, before any tuning correction
    const char* warning;  ///< null unless something was clamped

    /// At most 1 for a stable grid. The margin covers the coefficients' rounding to float.
    [[nodiscard]] double load() const {
        return courant * (1 + 4 * bending) * (1 + 2 * sigma) * (1 + 1e-6);
    }
};

/// A place between two grid points, with their linear weights. The fixed ends take none.
struct GridPlace {
    int left;
    float weight[2];

    static GridPlace at(double share, int intervals) {
        const double x = share * intervals;
        const int left = min(static_cast<int>(x), intervals - 1);
        return {left,
                {left > 0 ? static_cast<float>(left + 1 - x) : 0,
                 left + 1 < intervals ? static_cast<float>(x - left) : 0}};
    }
};

/// Metres that one newton at a share of the length moves that place in one step.
inline double compliance_at(double share, const StringGrid& grid) {
    double sum = 0;
    for (const float weight : GridPlace::at(share, grid.intervals).weight)
        sum += weight * (weight * grid.give);
    return sum;
}

/// Why not even two intervals are stable.
inline const char* impossible_string(const StringGrid& grid, bool tuned) {
    if (grid.courant * (1 + 2 * grid.sigma) < 1)
        return "'young' is too high for a stable grid at this rate, so the pitch is lowered";
    if (grid.courant < 1)
        return "'b3' is too high for a stable grid at this rate, so the pitch is lowered";
    return tuned ? "'tune' is above a quarter of the rate, so the pitch is lowered"
                 : "'tension' is too high for this 'length' and rate, so the pitch is lowered";
}

inline StringGrid plan_grid(const StringInputs& string, double rate) {
    const auto square = [](double x) { return x * x; };
    const double mu = string.mass_per_metre();
    const double b = string.inharmonicity();
    const bool tuned = string.tune > 0;
    const double f0 = string.flexible_pitch(rate);

    StringGrid grid{};
    grid.sigma = 2 * string.b3 * rate;
    grid.gamma = string.b1 / rate;
    grid.inharmonicity = b;
    grid.fundamental = f0 * std::sqrt(1 + b);
    const double flexible = square(rate / (2 * f0)) / (1 + 2 * grid.sigma);
    grid.limit = std::sqrt(2 * flexible / (1 + std::sqrt(1 + 16 * b * flexible / square(pi))));

    const auto use = [&](int n) {
        grid.intervals = n;
        grid.bending = b * square(n / pi);
        grid.courant = square(2 * f0 * n / rate);
        if (tuned) { // solves the grid's own dispersion relation for its first mode
            const double w = square(2 * std::sin(pi * grid.fundamental / rate));
            const double q = square(2 * std::sin(pi / (2 * n)));
            grid.courant = w / ((1 + grid.sigma * w / 2) * q * (1 + grid.bending * q));
        }
    };
    const bool given = string.intervals > 0;
    const double wanted = given ? std::round(string.intervals) : string.max_intervals;
    use(static_cast<int>(clamp(min(wanted, grid.limit + 1), 2.0, string.max_intervals)));
    while (grid.load() > 1 && grid.intervals > 2)
        use(grid.intervals - 1);

    if (grid.load() > 1) {
        grid.warning = impossible_string(grid, tuned);
        grid.courant /= grid.load();
    } else if (given && grid.intervals != wanted) {
        grid.warning = "'intervals' is clamped to between 2 and the stability bound or "
                       "'max_intervals'";
    }
    grid.give = grid.intervals / (mu * string.length * square(rate) * (1 + grid.gamma));
    return grid;
}

} // namespace LUTHIER_ISA
} // namespace luthier::sdk

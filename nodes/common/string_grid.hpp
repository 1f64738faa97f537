// From a stiff string's physical description to the grid and coefficients that simulate it.
//
// With N intervals, c^2 = tension / mu and inharmonicity B = pi^3 radius^4 young / (4 L^2 tension):
//
//     courant = (c N / (L rate))^2     bending = B N^2 / pi^2     sigma = 2 b3 rate
//
// and the scheme is stable while courant (1 + 4 bending) (1 + 2 sigma) <= 1.
#pragma once

#include <luthier/node.hpp>

#include <cmath>

namespace luthier::sdk {
inline namespace LUTHIER_ISA {

/// The inputs that describe a string. A node lists them together and in this order.
namespace string_port {
constexpr Port length = control("length", "Length").in("m").range(0.01, 100).preset(0.62);
constexpr Port radius = control("radius", "Radius").in("m").range(1e-5, 0.05).preset(0.5e-3);
constexpr Port density = control("density", "Density").in("kg/m^3").range(10, 1e6).preset(8070);
constexpr Port tension = control("tension", "Tension").in("N").range(1e-3, 1e9).preset(667);
constexpr Port young = control("young", "Young's modulus").in("Pa").range(0, 1e17).preset(2e11);
constexpr Port b1 =
    control("b1", "Decay rate of every partial").in("1/s").range(0, 1e4).preset(0.5);
constexpr Port b3 = control("b3", "Adds b3 (2 pi f)^2 to the decay rate of a partial at f")
                        .in("s")
                        .range(0, 1e-4)
                        .preset(6.25e-9);
constexpr Port tune = control("tune", "Puts the fundamental exactly here; 0 leaves it to tension")
                          .in("Hz")
                          .range(0, unbounded);
constexpr Port position =
    control("position", "Where the force acts, as a share of the length").range(0, 1).preset(0.12);
constexpr Port intervals =
    control("intervals", "Grid intervals; 0 takes the most that are stable").range(0, 8192);
constexpr Port max_intervals = setting("max_intervals", "Caps the grid, and so its memory and time")
                                   .range(2, 8192)
                                   .preset(1024)
                                   .whole();
} // namespace string_port

/// The values of those inputs.
struct StringInputs {
    double length, radius, density, tension, young, b1, b3, tune, position, intervals,
        max_intervals;

    static StringInputs from(const Update& controls, int first) {
        StringInputs values{};
        __builtin_memcpy(&values, controls.inputs + first, sizeof values);
        return values;
    }
};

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
    const double mu = string.density * pi * square(string.radius);
    const double b = pi * square(pi * square(string.radius) / (2 * string.length)) * string.young /
                     string.tension;
    const bool tuned = string.tune > 0;
    const double f0 = tuned ? clamp(string.tune, 1e-3, rate / 2) / std::sqrt(1 + b)
                            : std::sqrt(string.tension / mu) / (2 * string.length);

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

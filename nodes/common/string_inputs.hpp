// A stiff string's physical description, as its nodes are given it.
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
constexpr Port pickup =
    control("pickup", "Where out is read, as a share of the length").range(0, 1).preset(0.7);

/// Outputs.
constexpr Port compliance = control("compliance", "How far a force moves position within one frame")
                                .in("m/N")
                                .range(0, unbounded);
constexpr Port freq =
    control("freq", "Fundamental of the continuous string").in("Hz").range(0, unbounded);
constexpr Port inharmonicity =
    control("inharmonicity", "B: partial n lies at n f0 sqrt(1 + B n^2)").range(0, unbounded);
} // namespace string_port

/// The values of the inputs from length to max_intervals.
struct StringInputs {
    double length, radius, density, tension, young, b1, b3, tune, position, intervals,
        max_intervals;

    static StringInputs from(const Update& controls, int first) {
        StringInputs values{};
        __builtin_memcpy(&values, controls.inputs + first, sizeof values);
        return values;
    }

    [[nodiscard]] double mass_per_metre() const { return density * pi * (radius * radius); }

    /// B, which puts partial n at n f0 sqrt(1 + B n^2).
    [[nodiscard]] double inharmonicity() const {
        const double slenderness = pi * (radius * radius) / (2 * length);
        return pi * (slenderness * slenderness) * young / tension;
    }

    /// f0 in Hz: the fundamental that the string would have without its stiffness.
    [[nodiscard]] double flexible_pitch(double rate) const {
        return tune > 0 ? clamp(tune, 1e-3, rate / 2) / std::sqrt(1 + inharmonicity())
                        : std::sqrt(tension / mass_per_metre()) / (2 * length);
    }

    [[nodiscard]] double fundamental(double rate) const {
        return flexible_pitch(rate) * std::sqrt(1 + inharmonicity());
    }
};

} // namespace LUTHIER_ISA
} // namespace luthier::sdk

// Values between samples.
#pragma once

#include <luthier/node.hpp>

namespace delay_line {
inline namespace LUTHIER_ISA {

/// Four samples in a row, the oldest first.
using Taps = float __attribute__((vector_size(16)));

/// The value `fraction` of a sample before taps[2], on the cubic through all four.
inline float cubic(Taps taps, float fraction) {
    constexpr float sixth = 1.0F / 6;
    Taps weights = Taps{sixth, -0.5F, 0.5F, -sixth} * fraction + Taps{0, 0.5F, -1, 0.5F};
    weights = weights * fraction + Taps{-sixth, 1, -0.5F, -2 * sixth};
    const Taps terms = taps * (weights * fraction + Taps{0, 0, 1, 0});
    return (terms[0] + terms[2]) + (terms[1] + terms[3]);
}

/// The value `fraction` of a sample before `newer`, on a straight line.
inline float straight(float newer, float older, float fraction) {
    return newer + (older - newer) * fraction;
}

} // namespace LUTHIER_ISA
} // namespace delay_line

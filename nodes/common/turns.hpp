// Angles in turns, and their sine. A position is an angle as a 32-bit fraction of a turn, which
// wraps by itself.
#pragma once

#include <luthier/node.hpp>

#include <cmath>

namespace luthier::sdk {
inline namespace LUTHIER_ISA {

constexpr float turn = 4294967296.0F; // as a position

/// The fractional part of a number of turns, as a position.
template <class Sample>
Bits<Sample> to_position(Sample turns) {
    const Sample scaled = clamp((turns - nearest(turns)) * turn, -turn / 2, turn / 2 - 128);
    return reinterpret<Bits<Sample>>(convert<Int<Sample>>(scaled));
}

/// The same for a control, rounded to the nearest.
inline std::uint32_t nearest_position(double turns) {
    return static_cast<std::uint32_t>(std::llrint((turns - std::rint(turns)) * turn));
}

/// From -1/2 to 1/2.
template <class Sample>
Sample to_turns(Bits<Sample> position) {
    return convert<Sample>(reinterpret<Int<Sample>>(position)) * (1 / turn);
}

/// The same angle, from -1/2 to 1/2. AVX-512 has one instruction for it, with the same result.
template <class Sample>
Sample wrapped(Sample turns) {
#if defined(__AVX512DQ__)
    constexpr int to_nearest = 8;
    if constexpr (lanes<Sample> != 1)
#if defined(__clang__)
        return __builtin_ia32_reduceps512_mask(turns, to_nearest, turns, 0xffff, 4);
#else
        return __builtin_ia32_reduceps512_mask(turns, to_nearest, turns, -1);
#endif
#endif
    return turns - nearest(turns);
}

/// sin(2 pi x) for |x| <= 1/2, never beyond 1, and within 9.2e-7, or 1.1e-6 without FMA: a
/// polynomial of degree 11, fitted with its rounding. This form takes seven operations, as Horner's
/// does, but only four of them wait for each other, which shortens a feedback loop.
template <class Sample>
Sample sine_of_turns(Sample x) {
    const Sample u = mul_add(x, x, splat<Sample>(-0.74386102F));
    const auto line = [u](float slope, float offset) {
        return mul_add(u, splat<Sample>(slope), splat<Sample>(offset));
    };
    const Sample v = mul_add(u, u, splat<Sample>(0.938530147F));
    return x * line(-12.9082479F, -6.37488222F) * mul_add(v, v, line(-0.583953857F, -0.712992966F));
}

} // namespace LUTHIER_ISA
} // namespace luthier::sdk

// Angles in turns, and their sine.
#pragma once

#include <luthier/node.hpp>

namespace sine_table {
inline namespace LUTHIER_ISA {
using luthier::sdk::mul_add, luthier::sdk::splat;

/// The same angle, from -1/2 to 1/2. AVX-512 has one instruction for it, with the same result.
template <class Sample>
Sample wrapped(Sample turns) {
#if defined(__AVX512DQ__)
    constexpr int to_nearest = 8;
    if constexpr (luthier::sdk::lanes<Sample> != 1)
#if defined(__clang__)
        return __builtin_ia32_reduceps512_mask(turns, to_nearest, turns, 0xffff, 4);
#else
        return __builtin_ia32_reduceps512_mask(turns, to_nearest, turns, -1);
#endif
#endif
    return turns - luthier::sdk::nearest(turns);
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
} // namespace sine_table

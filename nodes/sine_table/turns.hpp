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

/// sin(2 pi x) for |x| <= 1/2, within 1.3e-6 and never beyond 1: a minimax polynomial of degree 11.
/// This form takes seven operations, as Horner's does, but only four of them wait for each other,
/// which shortens a feedback loop.
template <class Sample>
Sample sine_of_turns(Sample x) {
    const Sample u = mul_add(x, x, splat<Sample>(-0.779089093F));
    const auto line = [u](float slope, float offset) {
        return mul_add(u, splat<Sample>(slope), splat<Sample>(offset));
    };
    const Sample v = mul_add(u, u, splat<Sample>(0.918642104F));
    return x * line(-12.2368565F, -6.47438717F) * mul_add(v, v, line(-0.543958962F, -0.697459698F));
}

} // namespace LUTHIER_ISA
} // namespace sine_table

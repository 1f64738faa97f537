// Elementary functions for one lane or many, without branches or tables.
#pragma once

#include "luthier/sdk/lanes.hpp"

namespace luthier::sdk {
inline namespace LUTHIER_ISA {

constexpr double pi = 3.14159265358979323846;

/// c0 + c1 x + c2 x^2 + ...
template <class Sample, class... Higher>
Sample polynomial([[maybe_unused]] Sample x, float c0, Higher... higher) {
    if constexpr (sizeof...(higher) == 0)
        return splat<Sample>(c0);
    else
        return mul_add(polynomial(x, higher...), x, splat<Sample>(c0));
}

/// Adding this to a float below 2^22 rounds it to a whole number, held in the sum's low bits.
constexpr float rounder = 12582912.0F;

/// The nearest whole number, for |x| < 2^22.
template <class Sample>
Sample nearest(Sample x) {
    return (x + rounder) - rounder;
}

template <class Sample>
Sample round_down(Sample x) {
    constexpr float all_whole = 8388608.0F;
    const auto cut = convert<Sample>(convert<Int<Sample>>(clamp(x, -all_whole, all_whole)));
    const Sample down = cut > x ? cut - 1.0F : cut;
    return magnitude(x) < all_whole ? down : x;
}

template <class Sample>
Sample square_root(Sample x) {
    return each_lane(x, [](float value) { return __builtin_sqrtf(value); });
}

namespace detail {
/// sin(x + quarters * pi / 2), for quarters of 0 or 1.
template <int Quarters, class Sample>
Sample shifted_sine(Sample x) {
    const Sample rounded = (x * static_cast<float>(1 / pi) + 0.5F * Quarters) + rounder;
    const Sample half_turns = (rounded - rounder) - 0.5F * Quarters;
    // Pi is split in three so that the products are exact.
    Sample r = mul_add(half_turns, splat<Sample>(-3.140625F), x);
    r = mul_add(half_turns, splat<Sample>(-9.67502593994140625e-4F), r);
    r = mul_add(half_turns, splat<Sample>(-1.509957990978376432e-7F), r);
    r = r > 2.0F ? splat<Sample>(2) : r < -2.0F ? splat<Sample>(-2) : r;
    const Sample y = r * polynomial(r * r, 1.0F, -1.0F / 6, 1.0F / 120, -1.0F / 5040, 1.0F / 362880,
                                    -1.0F / 39916800.0F);
    return reinterpret<Sample>(reinterpret<Bits<Sample>>(y) ^
                               (reinterpret<Bits<Sample>>(rounded) << 31U));
}
} // namespace detail

/// Radians. The error is below 1e-6 for |x| < 10,000.
template <class Sample>
Sample sine(Sample x) {
    return detail::shifted_sine<0>(x);
}

template <class Sample>
Sample cosine(Sample x) {
    return detail::shifted_sine<1>(x);
}

/// e^x, within 1e-6 of its value; zero below -87 and infinite above 88.
template <class Sample>
Sample exponential(Sample x) {
    const Sample rounded = clamp(x, -87.0F, 88.0F) * 1.442695041F + rounder;
    const Sample octaves = rounded - rounder;
    Sample r = mul_add(octaves, splat<Sample>(-0.693359375F), x);
    r = mul_add(octaves, splat<Sample>(2.12194440e-4F), r);
    const auto scale = reinterpret<Sample>((reinterpret<Bits<Sample>>(rounded) + 127U) << 23U);
    const Sample y =
        scale * polynomial(r, 1.0F, 1.0F, 0.5F, 1.0F / 6, 1.0F / 24, 1.0F / 120, 1.0F / 720);
    return x < -87.0F ? Sample{} : x > 88.0F ? splat<Sample>(__builtin_inff()) : y;
}

template <class Sample>
Sample hyperbolic_tangent(Sample x) {
    // Near zero the quotient would cancel, so the series takes over.
    const Sample series =
        x * polynomial(x * x, 1.0F, -1.0F / 3, 2.0F / 15, -17.0F / 315, 62.0F / 2835);
    const Sample quotient = 1.0F - 2.0F / (exponential(2.0F * x) + 1.0F);
    return magnitude(x) < 0.3F ? series : quotient;
}

} // namespace LUTHIER_ISA
} // namespace luthier::sdk

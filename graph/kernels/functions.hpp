// The functions of signals that the SDK lacks, for one lane or many, without branches or tables.
// docs/patches.md states their accuracy. Each polynomial is a minimax fit.
#pragma once

#include "luthier/sdk/math.hpp"

namespace luthier::sdk {
inline namespace LUTHIER_ISA {

constexpr float infinity = __builtin_inff();
constexpr float not_a_number = __builtin_nanf("");

template <class T>
T with_sign_of(T size, T sign) {
    return reinterpret<T>(reinterpret<Bits<T>>(size) | (reinterpret<Bits<T>>(sign) & 0x80000000U));
}

/// Halves go away from zero.
template <class T>
T round_nearest(T x) {
    return with_sign_of(round_down(magnitude(x) + 0.49999997F), x);
}

/// From 0 to just short of `b`, which rounding alone would not ensure.
template <class T>
T modulo(T a, T b) {
    T rest = a - b * round_down(a / b);
    rest = rest * b < 0.0F ? rest + b : rest;
    const T most = b * (1 - 0x1p-24F);
    return magnitude(rest) > magnitude(most) ? most : rest;
}

/// 2^x, exact for whole numbers; zero below -126 and infinite above 127.
template <class T>
T power_of_two(T x) {
    const T rounded = clamp(x, -126.0F, 127.0F) + rounder;
    const auto scale = reinterpret<T>((reinterpret<Bits<T>>(rounded) + 127U) << 23U);
    const T y = scale * polynomial(x - (rounded - rounder), 1.0F, 0.693147203F, 0.240226479F,
                                   0.0555033247F, 0.00961843737F, 0.00133988749F, 0.000153533606F);
    return x < -126.0F ? T{} : x > 127.0F ? splat<T>(infinity) : y;
}

/// log2(x) times the constant `high + low`, of which `high` has so few bits that its product with
/// an exponent is exact.
template <class T>
T scaled_logarithm(T x, float high, float low) {
    // x = 2^exponent * (1 + f), with 1 + f from 1 / sqrt(2) to sqrt(2).
    const Bits<T> bits = reinterpret<Bits<T>>(x);
    const Int<T> whole = reinterpret<Int<T>>(bits - 0x3f3504f3U) >> 23;
    const T f = reinterpret<T>(bits - (reinterpret<Bits<T>>(whole) << 23U)) - 1.0F;
    const T rest =
        f * polynomial(f, 1.442695F, -0.721347199F, 0.48091028F, -0.360716258F, 0.287939081F,
                       -0.238675804F, 0.215212516F, -0.208933059F, 0.12926264F);
    const T exponent = convert<T>(whole);
    const T y = low == 0 ? exponent + rest
                         : mul_add(exponent, splat<T>(high),
                                   mul_add(exponent, splat<T>(low), rest * (high + low)));
    return x > 0.0F    ? (x < infinity ? y : x)
           : x == 0.0F ? splat<T>(-infinity)
                       : splat<T>(not_a_number);
}

/// Exact for powers of two.
template <class T>
T binary_logarithm(T x) {
    return scaled_logarithm(x, 1, 0);
}

template <class T>
T natural_logarithm(T x) {
    return scaled_logarithm(x, 0.693359375F, -2.12194440e-4F);
}

template <class T>
T common_logarithm(T x) {
    return scaled_logarithm(x, 0.30078125F, 2.48745664e-4F);
}

template <class T>
T power(T base, T exponent) {
    const T octaves = magnitude(base) == 1.0F ? T{} : exponent * binary_logarithm(magnitude(base));
    const T size = power_of_two(octaves);
    const T half = 0.5F * exponent;
    const T left = half - round_down(half); // 0 if the exponent is even, 0.5 if it is odd
    const T negative = left == 0.5F ? -size : left > 0.0F ? splat<T>(not_a_number) : size;
    return exponent == 0.0F ? splat<T>(1) : base < 0.0F ? negative : size;
}

/// The angle of the point (x, y).
template <class T>
T arc_tangent(T y, T x) {
    const T across = magnitude(x);
    const T up = magnitude(y);
    const T longer = up > across ? up : across;
    const T ratio = up == across ? splat<T>(1) : (up > across ? across : up) / longer;
    const T t = longer == 0.0F ? T{} : ratio;
    T angle = t * polynomial(t * t, 1.0F, -0.33333167F, 0.199941369F, -0.142142063F, 0.106789289F,
                             -0.0758055328F, 0.0435532403F, -0.0165809973F, 0.00297454318F);
    angle = up > across ? static_cast<float>(pi / 2) - angle : angle;
    angle = reinterpret<Int<T>>(x) < 0 ? static_cast<float>(pi) - angle : angle;
    // The sign of a NaN is the compiler's choice, and must not show.
    return up + across >= 0.0F ? with_sign_of(angle, y) : splat<T>(not_a_number);
}

/// The other side of a right triangle whose longest is 1.
template <class T>
T other_leg(T x) {
    return square_root((1.0F - x) * (1.0F + x));
}

template <class T>
T hyperbolic_cosine(T x) {
    const T rising = exponential(magnitude(x));
    return 0.5F * rising + 0.5F / rising;
}

template <class T>
T hyperbolic_sine(T x) {
    // Near zero the difference would cancel, so the series takes over.
    const T series = x * polynomial(x * x, 1.0F, 1.0F / 6, 1.0F / 120, 1.0F / 5040, 1.0F / 362880);
    const T rising = exponential(magnitude(x));
    return magnitude(x) < 1.0F ? series : with_sign_of(0.5F * rising - 0.5F / rising, x);
}

/// Each lane's entry of a table.
template <class T>
T gather(const float* table, Int<T> index) {
    T y{};
#pragma GCC unroll 16
    for (int k = 0; k < lanes<T>; ++k)
        set_lane(y, k, table[get_lane(index, k)]);
    return y;
}

} // namespace LUTHIER_ISA
} // namespace luthier::sdk

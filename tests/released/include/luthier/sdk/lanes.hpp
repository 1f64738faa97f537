// Arithmetic that reads the same for one voice (float) and for a vector of voices.
//
// These are the compiler's own vector types, so operators, comparisons and `?:` work on both, a
// plugin needs no library, and a node compiles in under a second.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

// Each instruction set has its own namespace, so the linker cannot merge their inline functions.
#if defined(__AVX512F__)
#define LUTHIER_ISA avx512
#define LUTHIER_VECTOR_BYTES 64
#elif defined(__AVX2__)
#define LUTHIER_ISA avx2
#define LUTHIER_VECTOR_BYTES 32
#else
#define LUTHIER_ISA baseline
#define LUTHIER_VECTOR_BYTES 16
#endif

namespace luthier::sdk {
inline namespace LUTHIER_ISA {

/// The widest vectors of the instruction set being compiled for.
using Vector = float __attribute__((vector_size(LUTHIER_VECTOR_BYTES)));
using IntVector = std::int32_t __attribute__((vector_size(LUTHIER_VECTOR_BYTES)));
using BitsVector = std::uint32_t __attribute__((vector_size(LUTHIER_VECTOR_BYTES)));

template <class T>
constexpr int lanes = std::is_arithmetic_v<T> ? 1 : LUTHIER_VECTOR_BYTES / 4;

/// Signed and unsigned 32-bit integers with as many lanes as Sample.
template <class Sample>
using Int = std::conditional_t<lanes<Sample> == 1, std::int32_t, IntVector>;
template <class Sample>
using Bits = std::conditional_t<lanes<Sample> == 1, std::uint32_t, BitsVector>;

template <class T>
auto get_lane(const T& x, [[maybe_unused]] int lane) {
    if constexpr (lanes<T> == 1)
        return x;
    else
        return x[lane];
}

template <class T, class Number>
void set_lane(T& x, [[maybe_unused]] int lane, Number value) {
    if constexpr (lanes<T> == 1)
        x = static_cast<T>(value);
    else
        x[lane] = static_cast<decltype(get_lane(x, 0))>(value);
}

/// One number in every lane.
template <class T, class Number>
T splat(Number value) {
    return static_cast<decltype(get_lane(T{}, 0))>(value) - T{};
}

/// Converts each lane's value; floats are cut towards zero.
template <class To, class From>
To convert(From x) {
    if constexpr (lanes<From> == 1)
        return static_cast<To>(x);
    else
        return __builtin_convertvector(x, To);
}

/// Keeps each lane's bits.
template <class To, class From>
To reinterpret(From x) {
    return __builtin_bit_cast(To, x);
}

/// Reads from an address of any alignment.
template <class T>
T load(const float* from) {
    T x;
    __builtin_memcpy(&x, from, sizeof x);
    return x;
}

template <class T>
void store(float* to, T x) {
    __builtin_memcpy(to, &x, sizeof x);
}

/// min, max and clamp return the limit when x is NaN, so their result is safe as an index.
template <class T>
T min(T x, T limit) {
    return x < limit ? x : limit;
}

template <class T>
T max(T x, T limit) {
    return x > limit ? x : limit;
}

template <class T, class Number>
T clamp(T x, Number low, Number high) {
    return min(max(x, splat<T>(low)), splat<T>(high));
}

template <class Sample>
Sample magnitude(Sample x) {
    return reinterpret<Sample>(reinterpret<Bits<Sample>>(x) & 0x7fffffffU);
}

/// Applies a scalar function to every lane.
template <class Sample, class Function>
Sample each_lane(Sample x, Function function) {
    Sample y{};
    for (int k = 0; k < lanes<Sample>; ++k)
        set_lane(y, k, function(get_lane(x, k)));
    return y;
}

/// a * b + c, in one instruction where there is one. Nodes are compiled without automatic fusing,
/// which could round a loop's body and its remainder differently and so expose the block size.
template <class Sample>
Sample mul_add(Sample a, Sample b, Sample c) {
#if defined(__FMA__)
    if constexpr (lanes<Sample> == 1)
        return __builtin_fmaf(a, b, c);
    else
#if defined(__AVX512F__) && defined(__clang__) // the compilers disagree on the mask's type
        return __builtin_ia32_vfmaddps512_mask(a, b, c, 0xffff, 4);
#elif defined(__AVX512F__)
        return __builtin_ia32_vfmaddps512_mask(a, b, c, -1, 4);
#elif defined(__AVX2__)
        return __builtin_ia32_vfmaddps256(a, b, c);
#else
        return __builtin_ia32_vfmaddps(a, b, c);
#endif
#else
    return a * b + c;
#endif
}

namespace detail {
template <int (*Pick)(int), int... K>
Vector shuffle(Vector a, Vector b, std::integer_sequence<int, K...> /*lanes*/) {
    return __builtin_shufflevector(a, b, Pick(K)...);
}
} // namespace detail

/// Lane k of the result is element Pick(k) of a followed by b.
template <int (*Pick)(int)>
Vector shuffle(Vector a, Vector b) {
    return detail::shuffle<Pick>(a, b, std::make_integer_sequence<int, lanes<Vector>>{});
}

namespace detail {
template <int By>
constexpr int slid(int k) {
    return k + By;
}
template <int Span>
constexpr int low_blocks(int k) {
    return (k & Span) != 0 ? lanes<Vector> + k - Span : k;
}
template <int Span>
constexpr int high_blocks(int k) {
    return low_blocks<Span>(k) + Span;
}
} // namespace detail

/// The vector that starts `By` elements into a and runs on into b.
template <int By>
Vector slide(Vector a, Vector b) {
    return shuffle<detail::slid<By>>(a, b);
}

/// Transposes the square of lanes<Vector> vectors at `rows`, turning frames into voices or back.
template <int Span = lanes<Vector> / 2>
[[gnu::always_inline]] inline void transpose(Vector* rows) {
#pragma GCC unroll 16
    for (int i = 0; i < lanes<Vector>; ++i)
        if ((i & Span) == 0) {
            const Vector a = rows[i];
            const Vector b = rows[i + Span];
            rows[i] = shuffle<detail::low_blocks<Span>>(a, b);
            rows[i + Span] = shuffle<detail::high_blocks<Span>>(a, b);
        }
    if constexpr (Span > 1)
        transpose<Span / 2>(rows);
}

} // namespace LUTHIER_ISA
} // namespace luthier::sdk

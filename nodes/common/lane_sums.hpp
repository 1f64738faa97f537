// Adds up the lanes of a vector, for one frame or for many at once. Both add in the same order,
// first the lanes half a vector apart and last the neighbours, so both round alike.
#pragma once

#include <luthier/node.hpp>

namespace luthier::sdk {
inline namespace LUTHIER_ISA {

namespace folding {
/// Lanes of a followed by b, for shuffle(): blocks of `Span` lanes from a and from b by turns.
template <int Span>
constexpr int own(int k) {
    return (k & Span) != 0 ? lanes<Vector> + k : k;
}
/// The lanes that are added to those.
template <int Span>
constexpr int partner(int k) {
    return own<Span>(k) ^ Span;
}

/// Lane k is the sum of vector_at(k)'s lanes, once `Span` is 1.
template <int Span, class At>
[[gnu::always_inline]] inline Vector fold(At vector_at, int k) {
    if constexpr (Span == lanes<Vector>) {
        return vector_at(k);
    } else {
        const Vector a = fold<2 * Span>(vector_at, k);
        const Vector b = fold<2 * Span>(vector_at, k + Span);
        return shuffle<own<Span>>(a, b) + shuffle<partner<Span>>(a, b);
    }
}
} // namespace folding

template <int Span = lanes<Vector> / 2>
float lane_sum(Vector x) {
    if constexpr (Span == 0)
        return x[0];
    else
        return lane_sum<Span / 2>(x + shuffle<folding::partner<Span>>(x, x));
}

template <int Span = lanes<Vector> / 2>
float lane_max(Vector x) {
    if constexpr (Span == 0)
        return x[0];
    else
        return lane_max<Span / 2>(max(x, shuffle<folding::partner<Span>>(x, x)));
}

/// to[n] = scale * lane_sum(vector_at(n)), for n below `count`.
template <class At>
void lane_sums(float* to, int count, float scale, At vector_at) {
    int n = 0;
    for (; n + lanes<Vector> <= count; n += lanes<Vector>)
        store(to + n, scale * folding::fold<1>(vector_at, n));
    for (; n < count; ++n)
        to[n] = scale * lane_sum(vector_at(n));
}

} // namespace LUTHIER_ISA
} // namespace luthier::sdk

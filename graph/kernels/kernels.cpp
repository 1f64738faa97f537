#include "graph/kernels/kernels.hpp"

#include "graph/kernels/levels.hpp"
#include "graph/kernels/operation_runs.hpp"
#include "graph/limits.hpp"

namespace luthier {
namespace {
using namespace sdk;

template <class Sample>
void run_ramp(const luthier_block* block, std::uint32_t offset, std::uint32_t frames) {
    play_ramp<Sample>(*static_cast<Ramp*>(block->state), block->outputs[0] + offset * lanes<Sample>,
                      static_cast<int>(frames));
}

/// Folds `width` frames until lane n of rows[0] holds the sum of frame n's lanes.
template <int Span = width / 2>
[[gnu::always_inline]] inline void sum_lanes(Vector* rows) {
#pragma GCC unroll 16
    for (int i = 0; i < Span; ++i)
        rows[i] = shuffle<detail::low_blocks<Span>>(rows[i], rows[i + Span]) +
                  shuffle<detail::high_blocks<Span>>(rows[i], rows[i + Span]);
    if constexpr (Span > 1)
        sum_lanes<Span / 2>(rows);
}

Levels mix_lanes(luthier_input signal, luthier_input gain, std::uint32_t wanted, int frames,
                 float* out) {
    IntVector numbers{};
    for (int k = 0; k < width; ++k)
        numbers[k] = 1 << k;
    const IntVector keep = (numbers & static_cast<int>(wanted)) != 0;
    IntVector sizes{};
    const auto scaled = [&](int n) {
        // Idle lanes may hold NaN, which a gain of zero would not remove.
        const auto x = load<IntVector>(signal.samples + n * signal.stride * width) & keep;
        sizes = max(sizes, x & 0x7fffffff);
        return reinterpret<Vector>(x) * load<Vector>(gain.samples + n * gain.stride * width);
    };
    int n = 0;
    for (; n + width <= frames; n += width) {
        Vector rows[width];
#pragma GCC unroll 16
        for (int i = 0; i < width; ++i)
            rows[i] = scaled(n + i);
        sum_lanes(rows);
        store(out + n, rows[0]);
    }
    if (n < frames) {
        Vector rows[width];
#pragma GCC unroll 16
        for (int i = 0; i < width; ++i)
            rows[i] = scaled(min(n + i, frames - 1));
        sum_lanes(rows);
        for (int i = 0; n + i < frames; ++i)
            out[n + i] = rows[0][i];
    }
    return {lanes_above<Vector>(sizes, limits::silence),
            lanes_above<Vector>(sizes, limits::signal)};
}

Levels mix_one(luthier_input signal, luthier_input gain, std::uint32_t wanted, int frames,
               float* out) {
    const std::int32_t keep = wanted != 0 ? -1 : 0;
    IntVector sizes{};
    std::int32_t size = 0;
    const auto mix = [&]<class Sample>(int n, Int<Sample>& most, Sample /*type*/) {
        const auto x = load<Int<Sample>>(signal.samples + n * signal.stride) & keep;
        most = max(most, x & 0x7fffffff);
        store(out + n, reinterpret<Sample>(x) * load<Sample>(gain.samples + n * gain.stride));
    };
    int n = 0;
    for (; n + width <= frames; n += width)
        mix(n, sizes, Vector{});
#pragma GCC unroll 1
    for (; n < frames; ++n)
        mix(n, size, 0.0F);
    sizes = max(sizes, splat<IntVector>(size));
    return {lanes_above<Vector>(sizes, limits::silence) != 0 ? 1U : 0U,
            lanes_above<Vector>(sizes, limits::signal) != 0 ? 1U : 0U};
}

void accumulate(const float* __restrict from, int frames, float* __restrict sum) {
    for (int n = 0; n < frames; ++n)
        sum[n] += from[n];
}

template <class Sample>
void spread(const float* from, int frames, float* to) {
    for (int n = 0; n < frames; ++n)
        store(to + n * lanes<Sample>, splat<Sample>(from[n]));
}

template <class Sample>
void convolve(const float* samples, const float* weights, int taps, float* out) {
    // With lanes a vector is one frame. Without, it is `width` frames, added up at the end.
    constexpr int stride = width / lanes<Sample>;
    constexpr int chains = lanes<Sample> == 1 ? 1 : 4;
    Vector sums[4]{};
    for (int k = 0; k < taps; k += chains * stride)
        for (int i = 0; i < chains; ++i) {
            const Vector weight =
                stride > 1 ? load<Vector>(weights + k) : splat<Vector>(weights[k + i]);
            sums[i] = mul_add(load<Vector>(samples + (k + i) * lanes<Sample>), weight, sums[i]);
        }
    const Vector sum = (sums[0] + sums[1]) + (sums[2] + sums[3]);
    if constexpr (lanes<Sample> == 1) {
        float total = 0;
        for (int k = 0; k < width; k += 4)
            total += (sum[k] + sum[k + 1]) + (sum[k + 2] + sum[k + 3]);
        *out = total;
    } else {
        store(out, sum);
    }
}

template <class Sample>
constexpr Kernels table{operation<Sample>, run_ramp<Sample>,
                        exceeding<Sample>, lanes<Sample> == 1 ? mix_one : mix_lanes,
                        accumulate,        spread<Sample>,
                        convolve<Sample>};

} // namespace

const Kernels& LUTHIER_KERNELS(int lanes) {
    return lanes == 1 ? table<float> : table<Vector>;
}

} // namespace luthier

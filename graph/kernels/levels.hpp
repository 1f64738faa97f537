// Finding loud samples, and playing ramps, for kernels.cpp and for fused code.
#pragma once

#include "graph/kernels/kernels.hpp"
#include "luthier/sdk/lanes.hpp"

namespace luthier::sdk {
inline namespace LUTHIER_ISA {

constexpr int width = lanes<Vector>;

/// Sizes compare like their bits, and NaN above all.
template <class Sample>
Int<Sample> size_bits(Sample x) {
    return reinterpret<Int<Sample>>(magnitude(x));
}

template <class Sample>
std::uint32_t lanes_above(Int<Sample> sizes, float limit) {
    const std::int32_t bound = size_bits(limit);
    std::uint32_t found = 0;
    if constexpr (lanes<Sample> == 1)
        found = sizes > bound ? 1 : 0;
    else
#if defined(__AVX512F__)
        found = __builtin_ia32_cmpd512_mask(sizes, splat<IntVector>(bound), 6, 0xffff);
#elif defined(__AVX2__)
        found = __builtin_ia32_movmskps256(reinterpret<Vector>(sizes > bound));
#else
        for (int k = 0; k < width; ++k)
            found |= sizes[k] > bound ? 1U << k : 0;
#endif
    return found;
}

template <class Sample>
std::uint32_t exceeding(const float* samples, int frames, float limit) {
    const int count = frames * lanes<Sample>;
    constexpr int chains = 4; // to hide the latency of max
    IntVector sizes[chains]{};
    int i = 0;
    for (; i + chains * width <= count; i += chains * width)
        for (int k = 0; k < chains; ++k)
            sizes[k] = max(sizes[k], size_bits(load<Vector>(samples + i + k * width)));
    for (; i + width <= count; i += width)
        sizes[0] = max(sizes[0], size_bits(load<Vector>(samples + i)));
    Int<Sample> rest{};
    for (; i < count; i += lanes<Sample>)
        rest = max(rest, size_bits(load<Sample>(samples + i)));
    const std::uint32_t found =
        lanes_above<Vector>(max(max(sizes[0], sizes[1]), max(sizes[2], sizes[3])), limit);
    return (lanes<Sample> == 1 && found != 0 ? 1 : found) | lanes_above<Sample>(rest, limit);
}

template <class Sample>
bool has_arrived(const Ramp& ramp) {
    return lanes_above<Sample>(size_bits(load<Sample>(ramp.remaining)), 0) == 0;
}

template <class Sample>
void play_ramp(Ramp& ramp, float* out, int frames) {
    const auto target = load<Sample>(ramp.target);
    const auto step = load<Sample>(ramp.step);
    const auto remaining = load<Sample>(ramp.remaining);
    const bool arrived = has_arrived<Sample>(ramp);
    for (int n = 0; n < frames && arrived; ++n)
        store(out + n * lanes<Sample>, target - step * 0.0F);
    for (int n = 0; n < frames && !arrived; ++n)
        store(out + n * lanes<Sample>,
              target - step * max(remaining - static_cast<float>(n + 1), Sample{}));
    store(ramp.remaining, max(remaining - static_cast<float>(frames), Sample{}));
}

} // namespace LUTHIER_ISA
} // namespace luthier::sdk

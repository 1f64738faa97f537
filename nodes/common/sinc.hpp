// Reads a recording between its samples, through a Kaiser-windowed sinc:
//
//     x(position) = scale sum x[k] sinc(t) window(t / Reach),   t = scale (k - position)
//
// A `scale` under 1 lowers the cutoff to that share of half the recording's rate. The kernel is
// computed, a vector of taps at a time, so any scale serves and there is no table.
#pragma once

#include "lane_sums.hpp"
#include "turns.hpp"

#include <array>
#include <vector>

namespace luthier::sdk {
inline namespace LUTHIER_ISA {

using Stereo = std::array<float, 2>;

/// I0(8 sqrt(v)) / I0(8), as a power series. Its sinc is 80 dB down in the stop band.
template <int K = 1>
Vector kaiser_series(Vector v, double term = 1 / 427.56411572) {
    if constexpr (K > 11)
        return splat<Vector>(term);
    else
        return mul_add(kaiser_series<K + 1>(v, term * 16 / (K * K)), v, splat<Vector>(term));
}

/// `Reach` is the half-width, in samples of the lower rate. The response falls from flat to -80 dB
/// between 0.5 - 1.25 / Reach and 0.5 + 1.25 / Reach of that rate. `channels` are one or two, and
/// equally long. Beyond their ends is silence.
template <int Reach>
Stereo read_between(const std::vector<std::vector<float>>& channels, double position, float scale) {
    constexpr int width = lanes<Vector>;
    const auto frames = static_cast<int>(channels[0].size());
    const int first = static_cast<int>(max(position - Reach / scale + 1, 0.0));
    const int end = min(static_cast<int>(position + Reach / scale) + 1, frames);
    Vector ahead{}, sums[2]{};
    for (int i = 0; i < width; ++i)
        ahead[i] = static_cast<float>(i);
    for (int k = first; k < end; k += width) {
        const Vector t = max(magnitude((ahead + static_cast<float>(k - position)) * scale),
                             splat<Vector>(1e-9F));
        const Vector v = 1.0F - t * t * (1.0F / (Reach * Reach));
        const Vector sinc = sine_of_turns(wrapped(0.5F * t)) / (static_cast<float>(pi) * t);
        const Vector taps = v > 0.0F ? sinc * kaiser_series(v) : Vector{};
        for (std::size_t c = 0; c < channels.size(); ++c) {
            Vector x{};
            if (k + width <= frames)
                x = load<Vector>(&channels[c][k]);
            else
                __builtin_memcpy(&x, &channels[c][k], (frames - k) * sizeof(float));
            sums[c] = mul_add(taps, x, sums[c]);
        }
    }
    const float left = scale * lane_sum(sums[0]);
    return {left, channels.size() > 1 ? scale * lane_sum(sums[1]) : left};
}

} // namespace LUTHIER_ISA
} // namespace luthier::sdk

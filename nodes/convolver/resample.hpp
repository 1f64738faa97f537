// An impulse response at another rate, with the same gain and delay at each frequency.
//
// Band-limiting spreads each sample both ways in time, so a response that starts at once gets a
// part before time 0. Leaving that out would cost a unit impulse up to half its gain, and keeping
// it would be latency. So it is replaced by the samples from 0 on that sound most like it.
#pragma once

#include "../common/sinc.hpp"

#include <numeric>

namespace convolver {
inline namespace LUTHIER_ISA {
using namespace luthier::sdk;
using Channels = std::vector<std::vector<float>>;

/// The c that minimises |C(f) - Early(f)|^2, summed up to `band` (a share of half the rate), plus a
/// thousandth of its own energy. early[m] lies at time -1 - m. By conjugate gradients.
inline std::vector<double> causal_likeness(const std::vector<float>& early, double band) {
    using Column = std::vector<double>;
    const std::size_t size = min<std::size_t>(early.size(), 512);
    Column lowpass(size + early.size() + 1, band);
    for (std::size_t lag = 1; lag < lowpass.size(); ++lag)
        lowpass[lag] =
            std::sin(pi * band * static_cast<double>(lag)) / (pi * static_cast<double>(lag));
    const auto dot = [](const auto& a, auto b) {
        return std::inner_product(a.begin(), a.end(), b, 0.0);
    };

    Column c(size), error(size), change(size);
    for (std::size_t i = 0; i < size; ++i)
        error[i] = dot(early, &lowpass[i + 1]);
    Column direction = error;
    double left = dot(error, error.begin());
    for (int round = 0; round < 40 && left > 1e-24; ++round) {
        for (std::size_t i = 0; i < size; ++i) {
            change[i] = 1e-3 * direction[i];
            for (std::size_t j = 0; j < size; ++j)
                change[i] += lowpass[i > j ? i - j : j - i] * direction[j];
        }
        const double stride = left / dot(direction, change.begin());
        for (std::size_t i = 0; i < size; ++i) {
            c[i] += stride * direction[i];
            error[i] -= stride * change[i];
        }
        const double before = std::exchange(left, dot(error, error.begin()));
        for (std::size_t i = 0; i < size; ++i)
            direction[i] = error[i] + left / before * direction[i];
    }
    return c;
}

/// `ratio` is the new rate over the old.
inline Channels resample_response(const Channels& response, double ratio) {
    constexpr int reach = 32;
    const auto scale = static_cast<float>(min(ratio, 1.0));
    const auto spread = static_cast<int>(std::ceil(reach * max(ratio, 1.0)));
    const int frames = static_cast<int>(static_cast<double>(response[0].size()) * ratio) + spread;
    Channels made(response.size(), std::vector<float>(frames));
    Channels early(response.size(), std::vector<float>(spread));
    for (int n = -spread; n < frames; ++n) {
        const Stereo pair = read_between<reach>(response, n / ratio, scale);
        for (std::size_t c = 0; c < made.size(); ++c) // more samples must each weigh less
            (n < 0 ? early[c][-1 - n] : made[c][n]) = static_cast<float>(pair[c] / ratio);
    }
    for (std::size_t c = 0; c < made.size(); ++c) {
        const std::vector<double> likeness = causal_likeness(early[c], 0.75 / max(ratio, 1.0));
        for (std::size_t n = 0; n < likeness.size(); ++n)
            made[c][n] += static_cast<float>(likeness[n]);
    }
    return made;
}

} // namespace LUTHIER_ISA
} // namespace convolver

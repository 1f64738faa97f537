#include "host/formats/sound/resample.hpp"

#include "graph/text/error.hpp"

#include <fmt/core.h>
#include <soxr.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace luthier {

std::vector<float> resample(std::span<const float> samples, double from_rate, double to_rate) {
    if (from_rate == to_rate || samples.empty())
        return {samples.begin(), samples.end()};
    const double ratio = to_rate / from_rate;
    const auto scaled = [&](std::int64_t frames) {
        return std::llround(static_cast<double>(frames) * ratio);
    };

    // The margin outlasts the filter, and is a whole number of frames at both rates.
    const std::int64_t whole_rate = std::llround(from_rate);
    const std::int64_t step = whole_rate / std::gcd(whole_rate, std::llround(to_rate));
    const std::int64_t margin = (std::llround(256 / std::min(ratio, 1.0)) / step + 1) * step;
    const std::int64_t length = std::ssize(samples);
    std::vector<float> padded(length + 2 * margin);
    for (std::int64_t n = 0; n < std::ssize(padded); ++n) {
        const std::int64_t at = (n < margin ? margin - 1 - n : n - margin) % (2 * length);
        padded[n] = samples[at < length ? at : 2 * length - 1 - at];
    }

    std::vector<float> result(scaled(margin) + std::max(scaled(length), 1LL));
    if (const soxr_error_t error =
            soxr_oneshot(from_rate, to_rate, 1, padded.data(), padded.size(), nullptr,
                         result.data(), result.size(), nullptr, nullptr, nullptr, nullptr))
        throw Error(fmt::format("cannot resample from {} to {} Hz: {}", from_rate, to_rate, error));
    result.erase(result.begin(), result.begin() + scaled(margin));
    return result;
}

} // namespace luthier

#include "host/export/bundle/sinc_resample.hpp"

#include "host/base/sinc/sinc_filter.hpp"

#include <algorithm>

namespace luthier::bundle {
namespace {

float mirrored(std::span<const float> samples, std::int64_t n) {
    const std::int64_t length = std::ssize(samples);
    if (n >= 0 && n < length)
        return samples[n];
    const std::int64_t at = (n < 0 ? -1 - n : n) % (2 * length);
    return samples[at < length ? at : 2 * length - 1 - at];
}

} // namespace

std::vector<float> sinc_resample(std::span<const float> samples, double from_rate, double to_rate) {
    if (from_rate == to_rate || samples.empty())
        return {samples.begin(), samples.end()};
    static const SincFilter filter;
    const double ratio = to_rate / from_rate;
    std::vector<float> result(
        std::max(std::llround(static_cast<double>(samples.size()) * ratio), 1LL));
    for (std::size_t n = 0; n < result.size(); ++n)
        result[n] = filter.at([&](std::int64_t k) { return mirrored(samples, k); },
                              static_cast<double>(n) / ratio, std::min(ratio, 1.0));
    return result;
}

} // namespace luthier::bundle

#include "host/export/bundle/sinc_resample.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace luthier::bundle {
namespace {

// A Kaiser-windowed sinc, fitted to libsoxr's impulse response. Time counts samples of the lower
// rate, and the cutoff is a share of half that rate.
constexpr double sinc_cutoff = 0.838134766, kaiser_beta = 10.62;
constexpr int sinc_reach = 21, points_per_sample = 1024;

double bessel_i0(double x) {
    double sum = 1, term = 1;
    for (int k = 1; k < 32; ++k)
        sum += term *= x * x / (4 * k * k);
    return sum;
}

/// From its middle outwards, with zeros for one sample beyond its reach.
std::vector<float> half_filter() {
    std::vector<float> table(std::size_t{sinc_reach + 1} * points_per_sample);
    table[0] = static_cast<float>(sinc_cutoff);
    const double middle = bessel_i0(kaiser_beta);
    for (int i = 1; i < sinc_reach * points_per_sample; ++i) {
        const double t = static_cast<double>(i) / points_per_sample;
        const double window = bessel_i0(kaiser_beta * std::sqrt(1 - std::pow(t / sinc_reach, 2)));
        table[i] = static_cast<float>(window / middle * std::sin(std::numbers::pi * sinc_cutoff * t) /
                                      (std::numbers::pi * t));
    }
    return table;
}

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
    static const std::vector<float> filter = half_filter();
    const double ratio = to_rate / from_rate;
    const double scale = std::min(ratio, 1.0);
    const double reach = sinc_reach / scale;
    std::vector<float> result(
        std::max(std::llround(static_cast<double>(samples.size()) * ratio), 1LL));
    for (std::size_t n = 0; n < result.size(); ++n) {
        const double position = static_cast<double>(n) / ratio;
        const auto last = static_cast<std::int64_t>(std::floor(position + reach));
        double sum = 0;
        for (auto k = static_cast<std::int64_t>(std::ceil(position - reach)); k <= last; ++k) {
            const double at = std::abs(static_cast<double>(k) - position) * scale * points_per_sample;
            const auto i = static_cast<int>(at);
            sum += mirrored(samples, k) * (filter[i] + (filter[i + 1] - filter[i]) * (at - i));
        }
        result[n] = static_cast<float>(sum * scale);
    }
    return result;
}

} // namespace luthier::bundle

#include "host/measure/signal/harmonics.hpp"

#include <algorithm>
#include <cmath>

namespace luthier {
namespace {

constexpr double least_clearance = 10; // dB

double middle_value(std::vector<double> values) {
    std::sort(values.begin(), values.end());
    return (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
}

} // namespace

double Inharmonicity::freq(int number) const {
    return number * f0 * std::sqrt(std::max(0.0, 1 + b * number * number));
}

// (f_n / n)^2 is a straight line in n^2. Its slope is the median over all pairs (Theil-Sen).
std::optional<Inharmonicity> fit_inharmonicity(const std::vector<Harmonic>& harmonics) {
    const auto x = [](const Harmonic& h) { return std::pow(h.number, 2); };
    const auto y = [](const Harmonic& h) { return std::pow(h.freq / h.number, 2); };
    std::vector<double> slopes;
    for (const Harmonic& low : harmonics)
        for (const Harmonic& high : harmonics)
            if (low.number < high.number)
                slopes.push_back((y(high) - y(low)) / (x(high) - x(low)));
    if (slopes.empty())
        return std::nullopt;
    const double slope = middle_value(slopes);
    std::vector<double> intercepts(harmonics.size());
    std::ranges::transform(harmonics, intercepts.begin(),
                           [&](const Harmonic& h) { return y(h) - slope * x(h); });
    const double intercept = middle_value(intercepts);
    if (!(intercept > 0))
        return std::nullopt;
    return Inharmonicity{std::sqrt(intercept), slope / intercept};
}

std::vector<Harmonic> find_harmonics(Samples samples, double rate, double fundamental, int count,
                                     const std::function<void(double)>& progress) {
    std::vector<Harmonic> found;
    Inharmonicity series{fundamental, 0};
    const double faintest = 1e-5 * peak(samples);
    for (int number = 1; number <= count; ++number) {
        if (progress)
            progress((number - 1.0) / count);
        // Counting on from the last partial found also follows a series that bends another way.
        const double expected =
            series.freq(number) +
            (found.empty() ? 0 : found.back().freq - series.freq(found.back().number));
        if (expected >= rate / 2 - fundamental / 4)
            break;
        const Partial partial = measure_partial(samples, rate, expected, fundamental);
        if (partial.clearance < least_clearance || partial.amplitude < faintest ||
            std::abs(partial.freq - expected) > 0.4 * fundamental)
            continue;
        found.push_back({partial, number});
        if (found.size() >= 3)
            series = fit_inharmonicity(found).value_or(series);
    }
    return found;
}

} // namespace luthier

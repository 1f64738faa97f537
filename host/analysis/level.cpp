#include "host/analysis/level.hpp"

#include <algorithm>
#include <cmath>

namespace luthier {

Samples excerpt(Samples samples, double rate, double start, double length) {
    const auto frames = [&](double seconds, std::size_t most) {
        return static_cast<std::size_t>(
            std::clamp(std::round(seconds * rate), 0.0, static_cast<double>(most)));
    };
    const Samples rest = samples.subspan(frames(start, samples.size()));
    return rest.first(frames(length, rest.size()));
}

double rms(Samples samples) {
    double sum = 0;
    for (const double x : samples)
        sum += x * x;
    return samples.empty() ? 0 : std::sqrt(sum / static_cast<double>(samples.size()));
}

double peak(Samples samples) {
    float highest = 0;
    for (const float x : samples) {
        if (std::isnan(x))
            return x;
        highest = std::max(highest, std::abs(x));
    }
    return highest;
}

double decibels(double gain) {
    return 20 * std::log10(std::max(std::abs(gain), 1e-20));
}

double cents(double freq, double reference) {
    return 1200 * std::log2(freq / reference);
}

double freq_of_key(double key) {
    return 440 * std::exp2((key - 69) / 12);
}

double key_of_freq(double freq) {
    return 69 + cents(freq, 440) / 100;
}

} // namespace luthier

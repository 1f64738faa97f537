#include "host/measure/signal/level.hpp"

#include "luthier/harness/measure.hpp"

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
    return samples.empty() ? 0 : harness::rms(samples);
}

double peak(Samples samples) {
    return harness::peak(samples);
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

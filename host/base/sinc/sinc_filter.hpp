// Reads a signal between its samples, where libsoxr cannot: on the audio thread, and in a plugin.
#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

namespace luthier {

/// A Kaiser-windowed sinc, fitted to the impulse response of resample() in host/formats/sound.
class SincFilter {
public:
    /// Its half-width, in samples of the lower rate.
    static constexpr int reach = 21;

    SincFilter();

    /// [audio] The signal `sample(k)` at `position`. `scale` is the wanted rate over the signal's,
    /// but at most 1. It reads the samples within `reach / scale` of the position.
    template <class Signal>
    [[nodiscard]] float at(Signal sample, double position, double scale) const noexcept {
        const auto last = static_cast<std::int64_t>(std::floor(position + reach / scale));
        double sum = 0;
        for (auto k = static_cast<std::int64_t>(std::ceil(position - reach / scale)); k <= last;
             ++k) {
            const double point =
                std::abs(static_cast<double>(k) - position) * scale * points_per_sample;
            const auto i = static_cast<int>(point);
            sum += sample(k) * (half_[i] + (half_[i + 1] - half_[i]) * (point - i));
        }
        return static_cast<float>(sum * scale);
    }

private:
    static constexpr int points_per_sample = 1024;

    std::vector<float> half_; ///< from the middle outwards, then zeros for one sample more
};

} // namespace luthier

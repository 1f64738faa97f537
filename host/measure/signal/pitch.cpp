#include "host/measure/signal/pitch.hpp"

#include "host/measure/signal/partial.hpp"
#include "host/measure/signal/yin.hpp"

#include <algorithm>
#include <cmath>

namespace luthier {
namespace {

/// `size` samples around `centre`, moved as far as needed to stay inside.
Samples around(Samples samples, std::size_t centre, std::size_t size) {
    size = std::min(size, samples.size());
    return samples.subspan(std::min(centre - std::min(centre, size / 2), samples.size() - size),
                           size);
}

/// The first partial's frequency, if that partial dominates or stands `clearance` dB above the
/// noise; otherwise `rough`.
double refine_pitch(Samples samples, double rate, double rough, double clearance) {
    const double seconds = static_cast<double>(samples.size()) / rate;
    if (rough * seconds < 5)
        return rough;
    const Partial first = measure_partial(samples, rate, rough);
    const double share = first.amplitude / rms(samples);
    const bool trusted = share > 0.7 || (share > 0.003 && first.clearance > clearance);
    return trusted && std::abs(cents(first.freq, rough)) < 80 ? first.freq : rough;
}

/// Without the start and end that lie 40 dB below the peak.
Samples loud_part(Samples samples) {
    const auto loud = [floor = peak(samples) / 100](float x) { return std::abs(x) >= floor; };
    const auto first = std::ranges::find_if(samples, loud);
    return {first, std::find_if(samples.rbegin(), std::reverse_iterator(first), loud).base()};
}

} // namespace

std::optional<double> measure_pitch(Samples samples, double rate, PitchRange range) {
    samples = loud_part(samples);
    Yin yin(rate, range);
    const std::size_t count = std::min<std::size_t>(32, 2 * samples.size() / yin.frame_size() + 1);
    std::vector<PitchPoint> points;
    double pitched = 0;
    double total = 0;
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t centre = (2 * i + 1) * samples.size() / (2 * count);
        const PitchPoint point = yin.measure(around(samples, centre, yin.frame_size()));
        total += point.level;
        if (point.freq > 0) {
            pitched += point.level;
            points.push_back(point);
        }
    }
    if (pitched < total / 5)
        return std::nullopt;
    // The median, weighted by level.
    std::ranges::sort(points, {}, &PitchPoint::freq);
    double below = 0;
    for (const PitchPoint& point : points) {
        below += point.level;
        if (below >= pitched / 2)
            return refine_pitch(samples, rate, point.freq, 15);
    }
    return std::nullopt;
}

std::vector<PitchPoint> track_pitch(Samples samples, double rate, double hop, PitchRange range,
                                    const std::function<void(double)>& progress) {
    constexpr double span = 0.05;
    Yin yin(rate, range);
    const double seconds = static_cast<double>(samples.size()) / rate;
    const auto frames = [&](double time) {
        return static_cast<std::size_t>(std::lround(time * rate));
    };
    std::vector<PitchPoint> points;
    for (int i = 0; span + i * hop <= seconds + 1e-9; ++i) {
        const double time = span / 2 + i * hop;
        PitchPoint point = yin.measure(around(samples, frames(time), yin.frame_size()));
        point.time = time;
        if (point.freq > 0) {
            const std::size_t size = frames(std::max(span, 8 / point.freq));
            point.freq = refine_pitch(around(samples, frames(time), size), rate, point.freq, 50);
        }
        points.push_back(point);
        if (progress)
            progress(time / seconds);
    }
    return points;
}

} // namespace luthier

#include "host/measure/signal/yin.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace luthier {
namespace {

/// Lags per sample. At whole lags alone, a high, bright note seems to repeat an octave lower.
constexpr std::size_t lag_steps = 4;
constexpr double dip_margin = 0.02;
constexpr double least_clarity = 0.7;
/// A flat stretch, such as the silence before a note, matches itself at every lag. A period must
/// have had this mean difference at shorter ones.
constexpr double least_variation = 0.1;

struct Dip {
    double lag, depth;
};

/// The local minima, refined by parabolas, each relative to the mean of all shorter lags.
std::vector<Dip> find_dips(const std::vector<double>& difference, double shortest) {
    std::vector<Dip> dips;
    double sum = 0;
    for (std::size_t i = 1; i + 1 < difference.size(); ++i) {
        const double left = difference[i - 1];
        const double here = difference[i];
        const double right = difference[i + 1];
        const auto index = static_cast<double>(i);
        sum += here;
        if (index + 1 < shortest * lag_steps || here >= left || here > right ||
            sum < least_variation * index)
            continue;
        const double shift = (left - right) / (2 * (left - 2 * here + right));
        const double lowest = std::max(0.0, here - (left - right) * shift / 4);
        dips.push_back({(index + shift) / lag_steps, lowest * index / sum});
    }
    return dips;
}

} // namespace

Yin::Yin(double rate, PitchRange range)
    : rate_(rate), shortest_(std::max(2.0, rate / range.highest)),
      longest_(static_cast<std::size_t>(rate / range.lowest) + 4),
      fft_(std::bit_ceil(frame_size())), fine_fft_(lag_steps * fft_.size()) {}

/// One minus the correlation of the frame's first half with each later stretch. Dividing by both
/// energies makes a decay no obstacle.
std::vector<double> Yin::differences(Samples frame) {
    const std::size_t half = frame.size() / 2;
    auto bins = fft_.forward(frame);
    const auto head = fft_.forward(frame.first(half));
    for (std::size_t k = 0; k < bins.size(); ++k)
        bins[k] *= std::conj(head[k]);
    bins.back() *= 0.5F;
    const auto correlation = fine_fft_.inverse(std::move(bins));

    std::vector<double> energy_before{0};
    for (const double x : frame)
        energy_before.push_back(energy_before.back() + x * x);
    const auto energy = [&](std::size_t lag) {
        return energy_before[lag + half] - energy_before[lag];
    };
    std::vector<double> difference(half * lag_steps);
    for (std::size_t i = 0; i < difference.size(); ++i) {
        const double later = std::lerp(energy(i / lag_steps), energy(i / lag_steps + 1),
                                       static_cast<double>(i % lag_steps) / lag_steps);
        const double both = std::sqrt(energy(0) * later);
        // Far below the frame's energy, the correlation is only the FFT's rounding error.
        difference[i] = both > 1e-4 * energy_before.back()
                            ? 1 - static_cast<double>(correlation[i]) * lag_steps / both
                            : 1;
    }
    return difference;
}

PitchPoint Yin::measure(Samples frame) {
    frame = frame.first(std::min(frame.size(), frame_size()));
    PitchPoint point{.level = rms(frame)};
    if (frame.size() < 8 || !(point.level > 1e-10))
        return point;
    const double mean =
        std::accumulate(frame.begin(), frame.end(), 0.0) / static_cast<double>(frame.size());
    std::vector<float> centred(frame.size());
    std::ranges::transform(frame, centred.begin(),
                           [&](double x) { return static_cast<float>((x - mean) / point.level); });

    const auto dips = find_dips(differences(centred), shortest_);
    if (dips.empty())
        return point;
    // Every multiple of the period dips, so take the first that is nearly as deep as any.
    const double deepest = std::ranges::min(dips, {}, &Dip::depth).depth;
    const Dip first = *std::ranges::find_if(
        dips, [&](const Dip& dip) { return dip.depth <= 1.5 * deepest + dip_margin; });
    point.clarity = std::max(0.0, 1 - first.depth);
    point.freq = point.clarity >= least_clarity ? rate_ / first.lag : 0;
    return point;
}

} // namespace luthier

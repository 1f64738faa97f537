// Each pass resamples the sound along the pitch found so far, and reads what movement is left from
// the turning of its lowest harmonics' phases.
#include "host/measure/fm/track.hpp"

#include "host/base/sinc/sinc_filter.hpp"
#include "host/measure/distance/distance.hpp"
#include "host/measure/signal/window.hpp"

#include <algorithm>
#include <complex>
#include <numbers>

namespace luthier::fm {
namespace {

constexpr int tracked_harmonics = 8;
constexpr int track_passes = 3;
using Phasors = std::array<std::complex<double>, tracked_harmonics>;

/// The harmonics of `turn` radians per sample, under a window that begins at sample `first`.
Phasors harmonics_at(Samples samples, std::size_t first, Samples window, double turn) {
    const int count = std::min(tracked_harmonics, static_cast<int>(std::numbers::pi / turn));
    const auto advance = std::polar(1.0, -turn);
    auto angle = std::polar(1.0, -turn * static_cast<double>(first));
    Phasors sums{};
    for (std::size_t n = 0; n < window.size(); ++n, angle *= advance) {
        std::complex<double> term = samples[first + n] * window[n];
        for (int k = 0; k < count; ++k)
            sums[k] += term *= angle;
    }
    return sums;
}

/// Radians by which the fundamental has turned, as the strong harmonics tell it.
double turn_between(const Phasors& before, const Phasors& after) {
    double sum = 0, weights = 1e-30;
    for (int k = 1; k <= tracked_harmonics; ++k) {
        const auto change = after[k - 1] * std::conj(before[k - 1]);
        sum += std::abs(change) * k * std::arg(change);
        weights += std::abs(change) * k * k;
    }
    return sum / weights;
}

/// The sound read `leads[i]` samples early at sample `first + i hop`, on a cubic between those.
std::vector<float> read_along(Samples samples, const std::vector<double>& leads, double first,
                              double hop) {
    static const SincFilter sinc;
    const auto sample = [&](std::int64_t n) {
        return n >= 0 && n < std::ssize(samples) ? samples[n] : 0;
    };
    const auto last = static_cast<double>(leads.size() - 1);
    const auto lead = [&](double i) {
        return leads[static_cast<std::size_t>(std::clamp(i, 0.0, last))];
    };
    std::vector<float> read(samples.size());
    for (std::size_t n = 0; n < read.size(); ++n) {
        const double place = (static_cast<double>(n) - first) / hop;
        const double i = std::floor(place), x = place - i, y = 1 - x;
        const double spline = (y * y * y * lead(i - 1) + (4 - 3 * x * x * (1 + y)) * lead(i) +
                               (4 - 3 * y * y * (1 + x)) * lead(i + 1) + x * x * x * lead(i + 2)) /
                              6;
        read[n] = sinc.at(sample, static_cast<double>(n) - spline, 1);
    }
    return read;
}

} // namespace

Track track_of(Samples samples, double pitch) {
    const double period = distance::rate / pitch; // samples
    const double periods = std::max(4.0, std::round(0.025 * pitch));
    const std::vector<float> window = hann_window(std::lround(periods * period));
    const std::size_t hop = window.size() / 4;
    if (samples.size() < 3 * window.size())
        return {};
    const std::size_t count = (samples.size() - window.size()) / hop + 1;
    const double turn = 2 * std::numbers::pi / period;
    const double middle = static_cast<double>(window.size()) / 2;

    Track track{middle / distance::rate, static_cast<double>(hop) / distance::rate};
    track.steadied.assign(samples.begin(), samples.end());
    std::vector<double> leads(count); // samples by which the sound is ahead of a steady one
    for (int pass = 0; pass < track_passes; ++pass) {
        track.levels.clear();
        Phasors before = harmonics_at(track.steadied, 0, window, turn);
        double lead = 0;
        for (std::size_t i = 1; i < count; ++i) {
            const Phasors now = harmonics_at(track.steadied, i * hop, window, turn);
            leads[i] += lead += turn_between(before, now) / turn;
            double power = 0;
            for (const auto& harmonic : now)
                power += std::norm(harmonic);
            track.levels.push_back(decibels(std::sqrt(power)));
            before = now;
        }
        track.steadied = read_along(samples, leads, middle, static_cast<double>(hop));
    }
    for (std::size_t i = 1; i < count; ++i) {
        const double speed = 1 - (leads[i] - leads[i - 1]) / static_cast<double>(hop);
        track.cents.push_back(cents(1, std::clamp(speed, 0.5, 2.0)));
    }
    // Reading late runs off the end.
    const double overrun = std::max(-leads.back(), 0.0) + SincFilter::reach;
    track.steadied.resize(
        static_cast<std::size_t>(std::max(static_cast<double>(samples.size()) - overrun, 0.0)));
    return track;
}

} // namespace luthier::fm

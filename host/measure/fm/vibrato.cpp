// A player's vibrato wanders in rate, so a sine is fitted to each of many short stretches.
#include "host/measure/fm/vibrato.hpp"

#include "host/measure/fm/median.hpp"

#include <cmath>
#include <numbers>
#include <numeric>

namespace luthier::fm {
namespace {

constexpr double slowest_vibrato = 3, fastest_vibrato = 10; // Hz
constexpr double stretch_seconds = 0.7, shortest_stretch = 0.4;
constexpr double attack_seconds = 0.08;
constexpr double least_cents = 3, least_tremolo = 0.4; // dB
/// Of a stretch's movement about a straight line, the share that the sine must explain.
constexpr double least_share = 0.65;

using Values = std::vector<double>;

double dot(const Values& a, const Values& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

Values without_line(Values values) {
    const auto count = static_cast<double>(values.size());
    Values ramp(values.size());
    std::iota(ramp.begin(), ramp.end(), (1 - count) / 2);
    const double mean = std::reduce(values.begin(), values.end()) / count;
    const double slope = dot(values, ramp) / dot(ramp, ramp);
    for (std::size_t i = 0; i < values.size(); ++i)
        values[i] -= mean + slope * ramp[i];
    return values;
}

struct Swing {
    double rate = 0, depth = 0;
    double share = 0; ///< of the movement
};

/// Least squares. About the middle, the sine and the cosine are orthogonal.
Swing swing_at(const Values& movement, double step, double rate) {
    Swing swing{rate};
    for (const double phase : {0.0, std::numbers::pi / 2}) {
        Values wave(movement.size());
        std::iota(wave.begin(), wave.end(), (1 - static_cast<double>(wave.size())) / 2);
        for (double& x : wave)
            x = std::sin(2 * std::numbers::pi * rate * step * x + phase);
        wave = without_line(std::move(wave));
        const double amount = dot(movement, wave) / dot(wave, wave);
        swing.depth = std::hypot(swing.depth, amount);
        swing.share += amount * dot(movement, wave) / (dot(movement, movement) + 1e-12);
    }
    return swing;
}

/// None, if the best rate is at either end of the range: that is drift or roughness.
Swing best_swing(const Values& movement, double step) {
    constexpr double spacing = 0.05; // Hz
    Swing best;
    for (int i = -1; slowest_vibrato + (i - 1) * spacing < fastest_vibrato; ++i)
        if (const Swing swing = swing_at(movement, step, slowest_vibrato + i * spacing);
            swing.share > best.share)
            best = swing;
    return best.rate >= slowest_vibrato && best.rate <= fastest_vibrato ? best : Swing{};
}

/// The rate, depth and delay of the swing in `values`, if it is there for much of the time.
Vibrato regular_swing(const Values& values, const Track& track, double least_depth) {
    const auto points = [&](double seconds) { return std::lround(seconds / track.step); };
    const auto first = points(attack_seconds);
    const auto length = std::min(points(stretch_seconds), std::ssize(values) - first);
    if (length < points(shortest_stretch))
        return {};
    const auto movement = [&](std::ptrdiff_t from, std::ptrdiff_t count) {
        return without_line({values.begin() + from, values.begin() + from + count});
    };
    Values rates, depths;
    std::size_t stretches = 0;
    for (auto from = std::ssize(values) - length; from >= first; from -= length / 4, ++stretches)
        if (const Swing swing = best_swing(movement(from, length), track.step);
            swing.share > least_share && swing.depth > least_depth) {
            rates.push_back(swing.rate);
            depths.push_back(swing.depth);
        }
    Vibrato found{median(rates), median(depths)};
    // Slow drift can look like a sine for a moment, but not at one rate for long.
    const auto agrees = [&](double rate) { return std::abs(rate / found.rate - 1) < 0.12; };
    if (5 * static_cast<std::size_t>(std::ranges::count_if(rates, agrees)) < 2 * stretches)
        return {};

    const auto cycles = std::min(points(1.5 / found.rate), length);
    auto from = first;
    while (from + cycles < std::ssize(values) &&
           swing_at(movement(from, cycles), track.step, found.rate).depth < found.depth / 2)
        ++from;
    if (from > first)
        found.delay = track.start + static_cast<double>(2 * from + cycles) / 2 * track.step;
    return found;
}

} // namespace

Vibrato vibrato_of(const Track& track) {
    if (track.cents.empty())
        return {};
    const Vibrato of_pitch = regular_swing(track.cents, track, least_cents);
    const Vibrato of_level = regular_swing(track.levels, track, least_tremolo);
    Vibrato vibrato = of_pitch.rate > 0 ? of_pitch : Vibrato{of_level.rate, 0, 0, of_level.delay};
    if (std::abs(of_level.rate - vibrato.rate) < 0.15 * vibrato.rate)
        vibrato.tremolo = of_level.depth;
    return vibrato;
}

Vibrato common_vibrato(const std::vector<Vibrato>& notes) {
    const auto all = [&](double Vibrato::*measure) {
        Values values;
        for (const Vibrato& note : notes)
            if (note.rate > 0)
                values.push_back(note.*measure);
        return values;
    };
    if (2 * all(&Vibrato::rate).size() < notes.size())
        return {};
    return {median(all(&Vibrato::rate)), median(all(&Vibrato::depth)),
            median(all(&Vibrato::tremolo)), median(all(&Vibrato::delay))};
}

} // namespace luthier::fm

#include "host/measure/match/contour.hpp"

#include "host/measure/match/bands.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace luthier::match {
namespace {

constexpr double onset_level = 0.01; // of the peak
constexpr double end_level = 0.001;
constexpr int least_delay = 3; // frames

Matrix gram_of(const Carriers& carriers) {
    const Matrix a = sidebands(carriers, most_harmonics);
    Matrix gram(a.columns, a.columns);
    for (int i = 0; i < a.columns; ++i)
        for (int j = 0; j < a.columns; ++j)
            for (int k = 0; k < a.rows; ++k)
                gram(i, j) += a(k, i) * a(k, j);
    return gram;
}

/// The level that the analysis would find at `frame` in a sound of these levels.
double blurred(const std::vector<double>& levels, int frame, double window_frames) {
    constexpr int steps = 24;
    const auto last = static_cast<double>(levels.size() - 1);
    double power = 0;
    for (int i = 0; i < steps; ++i) {
        const double place = (i + 0.5) / steps;
        const double time = frame + (place - 0.5) * window_frames;
        if (time < 0 || time > last + 0.5)
            continue;
        const auto before = static_cast<std::size_t>(time);
        const double level =
            std::lerp(levels[before], levels[std::min(before + 1, levels.size() - 1)],
                      time - std::floor(time));
        const double hann = 0.5 - 0.5 * std::cos(2 * std::numbers::pi * place);
        power += hann * hann * level * level;
    }
    return std::sqrt(power / (0.375 * steps));
}

/// Gold's deconvolution: it keeps levels positive, and a few rounds restore a sharp attack.
std::vector<double> sharpened(const std::vector<double>& measured, double window_frames) {
    std::vector<double> levels = measured;
    for (int round = 0; round < 6; ++round) {
        const std::vector<double> before = levels;
        for (std::size_t r = 0; r < levels.size(); ++r)
            if (levels[r] > 0)
                levels[r] *=
                    measured[r] / (blurred(before, static_cast<int>(r), window_frames) + 1e-30);
    }
    return levels;
}

/// The frame at which the note rises out of the silence or hiss before it.
int onset_of(const std::vector<double>& levels, double highest) {
    auto onset = std::ranges::find_if(levels, [&](double x) { return x >= 0.1 * highest; });
    double floor = onset_level * highest;
    if (std::vector<double> before(levels.begin(), onset); before.size() > 20) {
        std::ranges::sort(before);
        floor = std::clamp(2.5 * before[before.size() / 4], floor, 5 * floor);
    }
    while (onset != levels.begin() && onset[-1] >= floor)
        --onset;
    return static_cast<int>(onset - levels.begin());
}

} // namespace

Matrix Contour::levels() const {
    Matrix made(1, weights.columns);
    for (int r = 0; r < weights.columns; ++r)
        made(0, r) = std::sqrt(power_of([&](int j) { return weights(j, r); }));
    return made;
}

Contour contour_of(const Fit& fit, double window_seconds) {
    Contour contour{0, fit.weights, gram_of(fit.carriers)};
    const std::vector<double> measured = contour.levels().values;
    const std::vector<double> levels = sharpened(measured, window_seconds / frame_seconds);
    const double highest = std::ranges::max(levels);

    const int first = onset_of(levels, highest);
    int last = fit.weights.columns - 1;
    while (levels[last] < end_level * highest)
        --last;
    contour.delay = first > least_delay ? first - 1 : 0;
    contour.weights = Matrix(fit.weights.rows, last + 2 - contour.delay);
    for (int r = first; r <= last; ++r)
        for (int j = 0; j < fit.weights.rows && measured[r] > 0; ++j)
            contour.weights(j, r - contour.delay) = fit.weights(j, r) * levels[r] / measured[r];
    return contour;
}

} // namespace luthier::match

#include "host/measure/match/breakpoints.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace luthier::match {
namespace {

/// How much each frame's error counts. Quiet frames count more, or a decay's tail would be lost.
std::vector<double> importance_of(const Matrix& levels) {
    const double typical = levels.power(levels.column_at(0.5));
    std::vector<double> importance;
    importance.reserve(levels.values.size());
    for (const double level : levels.values)
        importance.push_back(1 + 0.03 / (level * level / typical + 5e-4));
    return importance;
}

/// The error of a straight line from one frame to another.
double chord_error(const Contour& contour, const std::vector<double>& importance, int from,
                   int to) {
    const Matrix& w = contour.weights;
    double sum = 0;
    for (int r = from + 1; r < to; ++r) {
        const double x = static_cast<double>(r - from) / (to - from);
        sum += importance[r] * contour.power_of([&](int j) {
            return w(j, from) + x * (w(j, to) - w(j, from)) - w(j, r);
        });
    }
    return sum;
}

/// Again and again drops the frame that is missed least, until `budget` is spent.
std::vector<int> choose_frames(const Contour& contour, const std::vector<double>& importance,
                               const std::vector<bool>& pinned, double budget) {
    std::vector<int> frames(pinned.size());
    std::iota(frames.begin(), frames.end(), 0);
    const auto price_of = [&](std::size_t i) {
        const auto error = [&](std::size_t from, std::size_t to) {
            return chord_error(contour, importance, frames[from], frames[to]);
        };
        return i == 0 || pinned[frames[i]]
                   ? HUGE_VAL
                   : error(i - 1, i + 1) - error(i - 1, i) - error(i, i + 1);
    };
    std::vector<double> prices(frames.size());
    for (std::size_t i = 0; i < frames.size(); ++i)
        prices[i] = price_of(i);
    while (true) {
        const auto i = std::ranges::min_element(prices) - prices.begin();
        budget -= prices[i];
        if (!(budget >= 0))
            return frames;
        frames.erase(frames.begin() + i);
        prices.erase(prices.begin() + i);
        prices[i - 1] = price_of(i - 1);
        prices[i] = price_of(i);
    }
}

/// Moves the free points to where the lines fit best, by Gauss-Seidel sweeps.
void fit_free_points(Breakpoints& points, const Matrix& wanted,
                     const std::vector<double>& importance, const std::vector<bool>& pinned) {
    for (int sweep = 0; sweep < 10; ++sweep)
        for (int i = 1; i + 1 < points.weights.columns; ++i)
            for (int j = 0; j < wanted.rows && !pinned[points.frames[i]]; ++j) {
                const int here = points.frames[i];
                double pull = 0;
                double mass = 0;
                for (int r = points.frames[i - 1] + 1; r < points.frames[i + 1]; ++r) {
                    const int other = r < here ? i - 1 : i + 1;
                    const double x = static_cast<double>(r - here) / (points.frames[other] - here);
                    pull += importance[r] * (1 - x) * (wanted(j, r) - x * points.weights(j, other));
                    mass += importance[r] * (1 - x) * (1 - x);
                }
                points.weights(j, i) = pull / mass;
            }
}

} // namespace

Breakpoints thin(Contour contour, const Sustain& sustain, double tolerance) {
    Matrix& weights = contour.weights;
    for (int j = 0; j < weights.rows; ++j)
        weights(j, sustain.first) = weights(j, sustain.last) =
            (weights(j, sustain.first) + weights(j, sustain.last)) / 2;
    std::vector<bool> pinned(weights.columns);
    pinned[sustain.first] = pinned[sustain.last] = pinned.back() = true;
    const Matrix levels = contour.levels();
    const std::vector<double> importance = importance_of(levels);

    Breakpoints points{choose_frames(contour, importance, pinned, tolerance * levels.energy())};
    points.weights = Matrix(weights.rows, static_cast<int>(points.frames.size()));
    for (int i = 0; i < points.weights.columns; ++i) {
        const int frame = points.frames[i];
        for (int j = 0; j < weights.rows; ++j)
            points.weights(j, i) = weights(j, frame);
        points.loop_point = frame == sustain.first ? i : points.loop_point;
        points.sustain_point = frame == sustain.last ? i : points.sustain_point;
    }
    fit_free_points(points, weights, importance, pinned);
    return points;
}

} // namespace luthier::match

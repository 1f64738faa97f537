#include "host/formats/plot/scale.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace luthier::plot {
namespace {

double warp(bool log, double value) {
    return log ? std::log10(value) : value;
}

double unwarp(bool log, double value) {
    return log ? std::pow(10.0, value) : value;
}

Tick tick_at(double value) {
    return {value, fmt::format("{:.10g}", value + 0.0)};
}

std::vector<Tick> linear_ticks(double min, double max, double most) {
    const double least_step = (max - min) / most;
    const double decade = std::pow(10.0, std::floor(std::log10(least_step)));
    const double ratio = least_step / decade;
    const double step = decade * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
    const double first = std::ceil(min / step - 1e-9);
    std::vector<Tick> ticks;
    for (int i = 0; i <= most && (first + i) * step <= max + 1e-9 * step; ++i)
        ticks.push_back(tick_at((first + i) * step));
    return ticks;
}

std::vector<Tick> log_ticks(double min, double max, double most) {
    const double per_decade = most / std::log10(max / min);
    const int stride = static_cast<int>(std::ceil(1 / per_decade));
    std::vector<Tick> ticks;
    for (auto power = static_cast<int>(std::floor(std::log10(min)));
         std::pow(10.0, power) <= max * (1 + 1e-9); power += stride)
        for (const int digit : {1, 2, 5}) {
            const double value = digit * std::pow(10.0, power);
            if ((digit == 1 || per_decade >= 2) && value >= min * (1 - 1e-9) &&
                value <= max * (1 + 1e-9))
                ticks.push_back(tick_at(value));
        }
    return ticks;
}

} // namespace

double Scale::pixel(double value) const {
    return from +
           (to - from) * (warp(log, value) - warp(log, min)) / (warp(log, max) - warp(log, min));
}

double Scale::value(double pixel) const {
    return unwarp(log, std::lerp(warp(log, min), warp(log, max), (pixel - from) / (to - from)));
}

std::vector<Tick> Scale::ticks(double gap) const {
    const double most = std::max(3.0, std::abs(to - from) / gap);
    if (!std::isfinite(log ? max / min : max - min))
        return {};
    return log && max >= 8 * min ? log_ticks(min, max, most) : linear_ticks(min, max, most);
}

Scale fit_scale(const Axis& axis, const std::vector<double>& values, double margin, double from,
                double to) {
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    for (const double value : values)
        if (const double warped = warp(axis.log, value); std::isfinite(warped)) {
            low = std::min(low, warped);
            high = std::max(high, warped);
        }
    if (low > high)
        low = high = 0;
    const auto end = [&](std::optional<double> given, double otherwise) {
        return given && std::isfinite(warp(axis.log, *given)) ? warp(axis.log, *given) : otherwise;
    };
    const double spare = margin * (end(axis.max, high) - end(axis.min, low));
    low = end(axis.min, low - spare);
    high = end(axis.max, high + spare);
    if (high - low <= 1e-9 * std::abs(low) + 1e-100) {
        const double half = std::max(0.5, 0.05 * std::abs(low));
        high = low + half;
        low -= half;
    }
    return {unwarp(axis.log, low), unwarp(axis.log, high), axis.log, from, to};
}

} // namespace luthier::plot

// Measures of the seam between y[p - 1] and y[p].
#pragma once

#include <algorithm>
#include <cmath>
#include <span>

namespace luthier::test {

/// The second difference at the seam over its RMS in the 440 samples on each side. Above 4 it
/// counts as a click.
inline double seam_click(std::span<const float> y, std::size_t p) {
    constexpr std::size_t side = 440;
    const auto bend = [&](std::size_t i) { return double{y[i + 1]} - 2.0 * y[i] + y[i - 1]; };
    double sum = 0;
    for (std::size_t k = 1; k <= side; ++k)
        sum += std::pow(bend(p - 1 - k), 2) + std::pow(bend(p + k), 2);
    return std::max(std::abs(bend(p - 1)), std::abs(bend(p))) / std::sqrt(sum / (2 * side));
}

/// The difference in decibels between the hops before and after the seam.
inline double seam_jump(std::span<const float> y, std::size_t p, std::size_t hop) {
    double before = 0;
    double after = 0;
    for (std::size_t i = 0; i < hop; ++i) {
        before += std::pow(y[p - 1 - i], 2);
        after += std::pow(y[p + i], 2);
    }
    return std::abs(10 * std::log10(after / before));
}

} // namespace luthier::test

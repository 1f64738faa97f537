#include "host/measure/signal/window.hpp"

#include <cmath>
#include <numbers>

namespace luthier {
namespace {

/// Samples an even `shape` that spans -1 to 1.
template <class Shape>
std::vector<float> window_of(std::size_t size, Shape shape) {
    std::vector<float> window(size);
    for (std::size_t n = 0; 2 * n < size; ++n)
        window[n] = window[size - 1 - n] = static_cast<float>(
            shape(static_cast<double>(2 * n + 1) / static_cast<double>(size) - 1));
    return window;
}

/// The standard library's cyl_bessel_i is many times slower, and missing from libc++.
double bessel_i0(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-10 * sum; ++k) {
        term *= x * x / (4.0 * k * k);
        sum += term;
    }
    return sum;
}

} // namespace

std::vector<float> hann_window(std::size_t size) {
    return window_of(size, [](double x) { return 0.5 + 0.5 * std::cos(std::numbers::pi * x); });
}

std::vector<float> blackman_harris_window(std::size_t size) {
    return window_of(size, [](double x) {
        const double angle = std::numbers::pi * x;
        return 0.35875 + 0.48829 * std::cos(angle) + 0.14128 * std::cos(2 * angle) +
               0.01168 * std::cos(3 * angle);
    });
}

std::vector<float> kaiser_window(std::size_t size, double beta) {
    const double middle = bessel_i0(beta);
    return window_of(size,
                     [&](double x) { return bessel_i0(beta * std::sqrt(1 - x * x)) / middle; });
}

} // namespace luthier

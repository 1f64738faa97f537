#include "host/base/sinc/sinc_filter.hpp"

#include <numbers>

namespace luthier {
namespace {

double bessel_i0(double x) {
    double sum = 1, term = 1;
    for (int k = 1; k < 32; ++k)
        sum += term *= x * x / (4 * k * k);
    return sum;
}

} // namespace

SincFilter::SincFilter() : half_(std::size_t{reach + 1} * points_per_sample) {
    constexpr double cutoff = 0.838134766; // of half the lower rate
    constexpr double beta = 10.62;
    half_[0] = static_cast<float>(cutoff);
    const double middle = bessel_i0(beta);
    for (int i = 1; i < reach * points_per_sample; ++i) {
        const double t = static_cast<double>(i) / points_per_sample;
        const double window = bessel_i0(beta * std::sqrt(1 - std::pow(t / reach, 2))) / middle;
        half_[i] = static_cast<float>(window * std::sin(std::numbers::pi * cutoff * t) /
                                      (std::numbers::pi * t));
    }
}

} // namespace luthier

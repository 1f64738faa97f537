#include "graph/plan/sinc.hpp"

#include "graph/flatten/graph.hpp"
#include "graph/kernels/kernels.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace luthier {
namespace {

constexpr int sinc_points = 512; // per sample

/// Half a Kaiser-windowed sinc: flat to 0.39 of the slower rate, and 90 dB down from 0.52.
const std::vector<float>& sinc_table() {
    static const std::vector<float> table = [] {
        constexpr double cutoff = 0.455;
        constexpr double beta = 9;
        const auto bessel = [](double x) {
            double sum = 1;
            double term = 1;
            for (int k = 1; k < 24; ++k)
                sum += term *= x * x / (4 * k * k);
            return sum;
        };
        std::vector<float> made(sinc_half_width * sinc_points + 2);
        made[0] = static_cast<float>(2 * cutoff);
        for (int i = 1; i < sinc_half_width * sinc_points; ++i) {
            const double x = static_cast<double>(i) / sinc_points;
            const double window =
                bessel(beta * std::sqrt(1 - std::pow(x / sinc_half_width, 2))) / bessel(beta);
            made[i] = static_cast<float>(window * std::sin(2 * std::numbers::pi * cutoff * x) /
                                         (std::numbers::pi * x));
        }
        return made;
    }();
    return table;
}

} // namespace

void prepare_sinc() {
    sinc_table();
}

int taps_for(double stretch) {
    return (static_cast<int>(2 * sinc_half_width * stretch) + max_lanes) / max_lanes * max_lanes;
}

std::int64_t last_tap(double position, double stretch) {
    return static_cast<std::int64_t>(std::ceil(position + sinc_half_width * stretch)) - 1;
}

void fill_weights(float* weights, double position, double stretch) {
    const float* table = sinc_table().data();
    const int taps = taps_for(stretch);
    const auto first = static_cast<double>(last_tap(position, stretch) - taps + 1) - position;
    const double scale = sinc_points / stretch;
    const auto gain = static_cast<float>(1 / stretch);
    for (int k = 0; k < taps; ++k) {
        const double at =
            std::min(std::abs(first + k) * scale, double{sinc_half_width * sinc_points});
        const auto i = static_cast<int>(at);
        weights[k] = gain * (table[i] + (table[i + 1] - table[i]) * static_cast<float>(at - i));
    }
}

} // namespace luthier

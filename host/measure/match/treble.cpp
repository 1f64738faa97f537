#include "host/measure/match/treble.hpp"

#include "host/measure/match/bands.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace luthier::match {
namespace {

constexpr double aliased_share = 1e-4; // -40 dB
constexpr double fade_width = 1.12;    // a whole tone

} // namespace

Treble treble_of(const Fit& fit, double own_room) {
    const Matrix spectrum = spectrum_of(fit.carriers, fit.weights, most_harmonics);
    Treble treble;
    const double room = std::min(fade_width * spectrum.rows_within(aliased_share), own_room);
    treble.fade_to = std::floor(100 * room - 0.01) / 100;
    treble.fade_from = std::floor(100 * room / fade_width) / 100;

    // A carrier of ratio 1 sweeps the harmonics 1 + index cos(theta), of mean square 1 + index^2
    // / 2.
    double mean_square = 0;
    for (int k = 1; k <= spectrum.rows; ++k)
        mean_square += k * k * spectrum.row_energy(k - 1) / spectrum.energy();
    treble.index = std::min(6.0, std::sqrt(std::max(0.0, 2 * (mean_square - 1))));

    // The level is nearly the sound's part along its mean spectrum, which is linear in the weights.
    const Matrix main = principal_parts(spectrum, 1);
    const auto along_main = [&](const Carrier& carrier) {
        const Matrix a = sidebands({carrier}, most_harmonics);
        return std::inner_product(a.values.begin(), a.values.end(), main.values.begin(), 0.0);
    };
    // Its sign makes the two sounds add, not cancel, where they overlap.
    const double safe_index =
        std::clamp(index_per_harmonic * (room - least_room), 0.0, treble.index);
    const double scale =
        std::copysign(std::sqrt(spectrum.energy()) / main.energy(), along_main({1, safe_index}));
    for (const Carrier& carrier : fit.carriers)
        treble.mix.push_back(scale * along_main(carrier));
    return treble;
}

} // namespace luthier::match

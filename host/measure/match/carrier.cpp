#include "host/measure/match/carrier.hpp"

#include "host/measure/signal/bessel.hpp"

namespace luthier::match {
namespace {

double harmonic(const BesselRow& bessel, int k, int ratio) {
    return bessel(k - ratio) - bessel(-k - ratio);
}

} // namespace

Matrix sidebands(const Carriers& carriers, int harmonics) {
    Matrix made(harmonics, static_cast<int>(carriers.size()));
    for (int j = 0; j < made.columns; ++j) {
        const BesselRow bessel(std::min(carriers[j].index, 2 * highest_index));
        for (int k = 1; k <= harmonics; ++k)
            made(k - 1, j) = harmonic(bessel, k, carriers[j].ratio);
    }
    return made;
}

Matrix sideband_slopes(const Carriers& carriers, int harmonics) {
    Matrix made(harmonics, static_cast<int>(carriers.size()));
    for (int j = 0; j < made.columns; ++j) {
        const BesselRow bessel(std::min(carriers[j].index, 2 * highest_index));
        const int ratio = carriers[j].ratio;
        for (int k = 1; k <= harmonics; ++k)
            made(k - 1, j) = (harmonic(bessel, k, ratio + 1) - harmonic(bessel, k, ratio - 1)) / 2;
    }
    return made;
}

} // namespace luthier::match

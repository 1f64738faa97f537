// The weights W that bring the carriers' sidebands A nearest to a target T: min |A W - T|^2.
#pragma once

#include "host/measure/match/carrier.hpp"

namespace luthier::match {

/// A recording gives magnitudes only, and polarity is inaudible, so a fit may choose T's signs.
enum class Signs { Kept, PerHarmonic, PerFrame };

/// What a search pays for the weights' energy. It keeps large weights from cancelling each other,
/// which would leave the patch at the mercy of rounding.
constexpr double weight_penalty = 1e-5;

struct Fit {
    Carriers carriers;
    Matrix target;      ///< harmonics x frames
    double penalty = 0; ///< on |W|^2
    Matrix weights;     ///< carriers x frames
    double cost = 0;    ///< |A W - T|^2 + penalty |W|^2
};

/// Sets the weights, the cost and the target's signs. A carrier that adds nothing gets no weight.
void solve(Fit& fit, Signs signs);
/// The same while moving all indices together, until the cost stops falling.
void refine(Fit& fit, Signs signs);

/// |A W - T|^2 / |T|^2
double error_of(const Fit& fit);

/// A W
Matrix spectrum_of(const Carriers& carriers, const Matrix& weights, int harmonics);

/// What is left for a further carrier to explain.
struct Remainder {
    Matrix basis;    ///< orthonormal columns that span the carriers' sidebands
    Matrix residual; ///< T - A W
};
Remainder remainder_of(const Fit& fit, const Carriers& carriers);

/// At most `count` columns that stand for all of `frames` in any fit with constant signs.
Matrix principal_parts(const Matrix& frames, int count);

} // namespace luthier::match

// The harmonics that one carrier makes, from sin(a + I sin b) = Σ_s J_s(I) sin(a + s b).
#pragma once

#include "host/measure/fm/instrument.hpp"

namespace luthier::fm {

/// The most that a fit may give it. A carrier in cosine phase must keep its sidebands off 0 Hz.
double greatest_index(const Carrier& carrier);

struct Sidebands {
    int first = 0, last = -1;      ///< the harmonics that are set
    std::vector<float> amplitudes; ///< signed, for a weight of 1, at the harmonic's number
    std::vector<float> slopes;     ///< their derivatives by the index

    /// As the patch plays it: near highest_freq, the index shrinks and the carrier fades.
    void set(const Carrier& carrier, double index, double pitch);
};

} // namespace luthier::fm

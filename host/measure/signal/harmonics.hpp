// The series of a note's partials, which a stiff string stretches: f_n = n f_0 sqrt(1 + B n^2).
#pragma once

#include "host/measure/signal/partial.hpp"

#include <functional>
#include <optional>

namespace luthier {

struct Harmonic : Partial {
    int number = 0; ///< 1 for the fundamental
};

/// Those of the first `count` partials that stand out from the noise and lie within 100 dB of the
/// strongest. Each is looked for where the ones below it point, so stretched series are followed.
/// `progress` is told the share done.
std::vector<Harmonic> find_harmonics(Samples samples, double rate, double fundamental, int count,
                                     const std::function<void(double)>& progress = {});

struct Inharmonicity {
    double f0 = 0; ///< Hz
    double b = 0;

    [[nodiscard]] double freq(int number) const;
};

/// Needs two partials. A minority of stray ones does not move the result.
std::optional<Inharmonicity> fit_inharmonicity(const std::vector<Harmonic>& harmonics);

} // namespace luthier

// For tests that print the figures of a page of the manual.
#pragma once

#include "tests/support/catch.hpp"

#include <fmt/core.h>

#include <cmath>

namespace luthier::test {

/// The greater of the two counts.
struct Tolerance {
    double absolute = 0;
    double share = 0; ///< of the reference
};

/// Checks a measured value, and returns it with its reference, as in "9.68 (9.69)".
inline std::string checked(double measured, double reference, Tolerance tolerance, int decimals) {
    CAPTURE(measured, reference);
    CHECK(std::abs(measured - reference) <=
          std::max(tolerance.absolute, tolerance.share * std::abs(reference)));
    return fmt::format("{:.{}f} ({})", measured, decimals, reference);
}

} // namespace luthier::test

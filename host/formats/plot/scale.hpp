// Maps an axis' values to pixels, and chooses its ticks.
#pragma once

#include "host/formats/plot/figure.hpp"

namespace luthier::plot {

struct Scale {
    double min = 0, max = 1;
    bool log = false;
    double from = 0, to = 1; ///< the pixels of min and max

    /// Not finite for a value that the axis cannot show.
    [[nodiscard]] double pixel(double value) const;
    [[nodiscard]] double value(double pixel) const;
    /// Round values, at least about `gap` pixels apart.
    [[nodiscard]] std::vector<Tick> ticks(double gap) const;
};

/// Covers `values`, with `margin` of their range to spare at each end that `axis` leaves open.
Scale fit_scale(const Axis& axis, const std::vector<double>& values, double margin, double from,
                double to);

} // namespace luthier::plot

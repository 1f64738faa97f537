// A curve of a parameter, in the form of a patch's table.
#pragma once

#include <string>
#include <vector>

namespace luthier::morph {

/// Straight lines between points whose x does not fall, held beyond the ends.
double interpolate(const std::vector<double>& x, const std::vector<double>& y, double at);

/// Straight lines between points, as `lookup` reads a patch's table.
struct Curve {
    std::vector<double> x, y; ///< x rises

    /// Rounds the points to what table() prints, and puts them in order.
    Curve(std::vector<double> given, std::vector<double> wanted);

    double operator()(double given) const;
    /// "[[x, y], ...]", with a line break and `indent` after every few points.
    [[nodiscard]] std::string table(const std::string& indent) const;
};

} // namespace luthier::morph

#include "host/measure/morph/curve.hpp"

#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace luthier::morph {
namespace {

/// Keeps the ends, and just enough digits of the others to place each within 1% of its gaps.
void shorten(std::vector<double>& values) {
    for (std::size_t i = 1; i + 1 < values.size(); ++i) {
        const double gap =
            std::min(std::abs(values[i] - values[i - 1]), std::abs(values[i + 1] - values[i]));
        for (int digits = 3; digits < 17; ++digits) {
            const double rounded =
                parse_number(fmt::format("{:.{}g}", values[i], digits)).value_or(values[i]);
            if (std::abs(rounded - values[i]) <= gap / 100) {
                values[i] = rounded;
                break;
            }
        }
    }
}

} // namespace

double interpolate(const std::vector<double>& x, const std::vector<double>& y, double at) {
    const auto above = static_cast<std::size_t>(std::ranges::upper_bound(x, at) - x.begin());
    if (above == 0 || above == x.size())
        return above == 0 ? y.front() : y.back();
    return std::lerp(y[above - 1], y[above], (at - x[above - 1]) / (x[above] - x[above - 1]));
}

Curve::Curve(std::vector<double> given, std::vector<double> wanted)
    : x(std::move(given)), y(std::move(wanted)) {
    if (x.front() > x.back()) {
        std::ranges::reverse(x);
        std::ranges::reverse(y);
    }
    for (std::size_t i = x.size() - 1; i > 0; --i)
        if (x[i] == x[i - 1]) { // a parameter's step can merge points; the ends stay
            const auto spare = static_cast<std::ptrdiff_t>(i + 1 == x.size() ? i - 1 : i);
            x.erase(x.begin() + spare);
            y.erase(y.begin() + spare);
        }
    shorten(x);
    shorten(y);
}

double Curve::operator()(double given) const {
    return interpolate(x, y, given);
}

std::string Curve::table(const std::string& indent) const {
    std::string text = "[";
    for (std::size_t i = 0; i < x.size(); ++i)
        text += fmt::format("{}[{}, {}]",
                            i == 0       ? ""
                            : i % 5 == 0 ? ",\n" + indent
                                         : ", ",
                            x[i], y[i]);
    return text + "]";
}

} // namespace luthier::morph

#include "graph/patch/parameter.hpp"

#include "graph/text/error.hpp"
#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace luthier {

double Parameter::allowed(double wanted) const {
    if (step > 0) {
        const double origin = std::isfinite(min) ? min : 0;
        const double steps = std::round((wanted - origin) / step);
        // Three steps of 0.1 are not 0.3 in binary, but three tenths are.
        const double parts = std::round(1 / step);
        wanted = parts * step == 1 ? (origin * parts + steps) / parts : origin + steps * step;
    }
    return std::isnan(wanted) ? value : std::clamp(wanted, min, max);
}

double Parameter::at_position(double position) const {
    return allowed(log_scale ? min * std::pow(max / min, position) : std::lerp(min, max, position));
}

double Parameter::parse(const std::string& text) const {
    if (const auto word = std::ranges::find(choices, text); word != choices.end())
        return static_cast<double>(word - choices.begin());
    const auto number = parse_number(text);
    if (number && *number >= min && *number <= max)
        return allowed(*number);
    if (!choices.empty())
        throw Error(fmt::format("'{}' takes {}, not '{}'", name, join(choices, " or "), text));
    if (!number)
        throw Error(
            fmt::format("'{}' takes a number, not '{}'{}", name, text, decimal_comma_hint(text)));
    throw Error(fmt::format("'{}' runs from {} to {}, so it cannot be {}", name, min, max, text));
}

} // namespace luthier

#pragma once

#include <limits>
#include <string>
#include <vector>

namespace luthier {

struct Parameter {
    std::string name, unit, doc;
    double value = 0; ///< the default; in a Graph, the value at the first frame
    double min = -std::numeric_limits<double>::infinity();
    double max = std::numeric_limits<double>::infinity();
    double smooth = 0.02; ///< seconds
    double step = 0;
    int cc = -1;
    bool log_scale = false;
    bool fixed = false;       ///< can be set at load only; so is every file
    bool momentary = false;   ///< returns to its first value where automation ends
    bool per_channel = false; ///< its controller moves it for the sending channel's voices only
    bool is_file = false;
    std::string file;
    std::vector<std::string> choices;

    /// The nearest value that the range and the step allow.
    [[nodiscard]] double allowed(double wanted) const;
    /// The value at a controller's position, 0 to 1.
    [[nodiscard]] double at_position(double position) const;
    /// A number within the range, or one of the choices. Throws Error.
    [[nodiscard]] double parse(const std::string& text) const;
};

} // namespace luthier

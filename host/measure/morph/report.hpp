// What `morph` found, as text, JSON, a figure and a table for a patch.
#pragma once

#include "graph/patch/parameter.hpp"
#include "host/formats/plot/figure.hpp"
#include "host/measure/morph/curve.hpp"
#include "host/measure/morph/timbre.hpp"

namespace luthier::morph {

/// A row of stimuli.
struct Steps {
    std::vector<std::string> names; ///< of their files, without ".wav"
    std::vector<double> values;     ///< of the parameter
    Distances distances;
    std::optional<Scaling> scaling; ///< absent while they await listeners
    double crest = 0;               ///< the greatest ratio of peak to RMS
};

struct Findings {
    std::string patch;
    Parameter parameter;
    std::optional<std::string> ratings; ///< the file, if the distances are listeners'
    Steps steps;
    std::optional<Curve> curve;
    Steps even;                ///< along the curve
    std::vector<double> jumps; ///< values at which the timbre leaps
};

std::string as_text(const Findings& findings);
std::string as_json(const Findings& findings);
plot::Figure as_figure(const Findings& findings);
/// The curve, as lines for a patch's `let`.
std::string as_yaml(const Findings& findings);

} // namespace luthier::morph

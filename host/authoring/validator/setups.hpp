// Ways to load a node that the checker knows only from its description.
#pragma once

#include "luthier/harness/rig.hpp"

#include <optional>

namespace luthier::validator {

struct Span {
    double low, high;
};

/// Values at which an input is likely to make the node sound within a few hundred frames.
Span usual_span(const luthier_port& port);
/// The port's range; an open end is closed at 100,000, or for a signal at full scale.
Span full_span(const luthier_port& port);

/// One way to load a node. A control or signal moves within the bounds that it is given here.
struct Setup {
    harness::Inputs inputs;
    harness::Options options;
    bool is_extreme = false; ///< a setting is at the top of its range, which can be slow to load
};

/// True for an input whose value may change while the node runs.
inline bool moves(const luthier_port& port) {
    return port.kind <= LUTHIER_MODULATED;
}

/// Such as "with gain = 0.5, in = a signal from -1 to 1".
std::string describe(const Setup& setup);

/// Tries create(). Returns the cause if the node refuses, or wants more memory than a check may
/// use.
std::optional<std::string> refusal(const harness::Node& node, const Setup& setup);

/// The usual setup and the examples, then variations: each choice, each end of each setting, each
/// optional input given and not, other rates. Only those that the node accepts; throws if none.
std::vector<Setup> find_setups(const harness::Node& node, int lanes,
                               const std::vector<Setup>& examples, bool with_extremes);

} // namespace luthier::validator

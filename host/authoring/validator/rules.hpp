// The rules of the ABI, each as a check that throws harness::Failure.
#pragma once

#include "host/authoring/validator/setups.hpp"

namespace luthier::validator {

struct Rule {
    const char* name;
    void (*check)(const harness::Node& node, const Setup& setup);
    bool at_extremes = false; ///< whether to try the setups that are slow to load
};

/// The first is that the node runs at all.
std::span<const Rule> rules();

} // namespace luthier::validator

#pragma once

#include "graph/voices/event.hpp"

#include <string>

namespace luthier {

/// An event that stays true across a reload, which may renumber the parameters.
struct LiveEvent {
    Event event;
    const std::string* parameter = nullptr; ///< the name, which must outlive the stream
};

} // namespace luthier

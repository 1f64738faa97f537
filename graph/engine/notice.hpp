#pragma once

#include <cstdint>

namespace luthier {

/// What the audio thread has to tell the user, without any text of its own to allocate.
struct Notice {
    enum class Kind : std::uint8_t {
        Fault,      ///< a signal or control was not finite, or ran away
        Clamped,    ///< a control left its port's range
        NodeWarning ///< the node's own words, in `text`
    };

    Kind kind = Kind::Fault;
    std::int64_t frame = 0;
    int node = -1;  ///< in Graph::nodes; -1 if `domain` is to blame
    int port = -1;  ///< the input, if it is one
    int domain = 0; ///< in Graph::domains: its output faulted, or its speed was clamped
    double value = 0;
    const char* text = nullptr;
};

} // namespace luthier

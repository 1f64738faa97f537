// A plugin's ports, and how they keep their places from one export to the next.
#pragma once

#include "graph/flatten/graph.hpp"

namespace luthier::bundle {

struct Port {
    enum class Kind : std::uint8_t { Midi, Input, Output, Control, Latency };

    Kind kind = Kind::Midi;
    std::string name;   ///< a parameter's, or a channel's number from 1
    std::string values; ///< a control's range and choices; empty if not known

    /// Such as "output 2" or "'decay'".
    [[nodiscard]] std::string label() const;
    [[nodiscard]] bool same_place(const Port& other) const {
        return kind == other.kind && name == other.name;
    }
    bool operator==(const Port&) const = default;
};

using Ports = std::vector<Port>;

/// MIDI in, audio in, audio out, controls, and last the latency if the patch can have any.
Ports ports_of(const Graph& graph);

/// `wanted` with the ports of `before` first and in their order, unless one of those has gone. A
/// latency port stays even when it is no longer wanted.
Ports keep_places(const Ports& before, const Ports& wanted);

/// A phrase for each difference, such as "'decay' is new".
std::vector<std::string> differences(const Ports& before, const Ports& after);

} // namespace luthier::bundle

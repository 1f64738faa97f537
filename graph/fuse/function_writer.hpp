// Writes the C++ of one segment.
#pragma once

#include "graph/fuse/stages.hpp"

namespace luthier {

/// How each node of a segment is called: the name of its class in the generated code, and a
/// LUTHIER_FUSE_*. Both by Graph::nodes.
struct NodeForms {
    std::map<int, std::string> classes;
    std::map<int, std::uint32_t> fusing;
};

/// The body of a FusedRun for `groups` groups. It holds numbers and names of its own making only.
std::string write_function(const Plan& plan, const Segment& segment, const NodeForms& forms,
                           int groups);

} // namespace luthier

// The two Turtle files by which a host knows an LV2 plugin.
#pragma once

#include "graph/flatten/graph.hpp"

namespace luthier::lv2 {

/// manifest.ttl, which points to plugin.ttl.
std::string manifest_turtle(const std::string& uri);
std::string plugin_turtle(const std::string& uri, const Graph& graph);

} // namespace luthier::lv2

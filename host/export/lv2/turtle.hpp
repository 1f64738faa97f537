// The two Turtle files by which a host knows an LV2 plugin.
#pragma once

#include "host/export/bundle/index.hpp"

namespace luthier::lv2 {

/// manifest.ttl, which points to plugin.ttl.
std::string manifest_turtle(const bundle::Index& index);
std::string plugin_turtle(const bundle::Index& index, const Graph& graph);

/// The ports in a plugin.ttl of the first release, whose index did not list them.
bundle::Ports ports_in_turtle(const std::string& text);

} // namespace luthier::lv2

#pragma once

#include "host/export/bundle/index.hpp"

namespace luthier::lv2 {

/// A host reads a bundle's Turtle once, and passes nothing of it to the plugin. But it does load
/// the binary that the manifest named then. So the binary's name stands for the ports that the host
/// knows, and a binary whose name is out of date refuses to start.
inline std::string binary_name(const bundle::Index& index) {
    return "luthier_" + port_stamp(index) + ".so";
}

} // namespace luthier::lv2

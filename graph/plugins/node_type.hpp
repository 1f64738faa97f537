// Loads one plugin library and checks its description.
#pragma once

#include "luthier/plugin.h"

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

namespace luthier {

/// A checked copy of a luthier_node, in which no text is null. It keeps its library loaded.
struct NodeType {
    std::string name, doc;
    std::uint32_t flags = 0;
    std::vector<luthier_port> inputs, outputs;
    std::vector<luthier_kernel> kernels;
    luthier_source source{}; ///< all zero if it offers none
    std::filesystem::path file;
    std::shared_ptr<void> library;

    /// Null if the node has no code for that many lanes.
    [[nodiscard]] const luthier_kernel* kernel(int lanes) const;
    [[nodiscard]] bool has_delay() const;
};

/// Throws Error, naming the file, if it is not a sound plugin of this ABI version.
std::vector<std::shared_ptr<const NodeType>> load_plugin(const std::filesystem::path& file);

} // namespace luthier

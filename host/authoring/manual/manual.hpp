// Documents that are generated from the commands' and the nodes' own descriptions.
#pragma once

#include "graph/plugins/library.hpp"
#include "host/base/cli/command.hpp"

namespace luthier {

/// luthier(1), in roff.
std::string man_page(const std::vector<Command>& commands);

std::string bash_completion(const std::vector<Command>& commands);
std::string zsh_completion(const std::vector<Command>& commands);
std::string fish_completion(const std::vector<Command>& commands);

/// Every node and its ports, in Markdown.
std::string node_reference(const Library& library);

/// A JSON Schema (draft 7) for patches that use these nodes.
std::string patch_schema(const Library& library);

} // namespace luthier

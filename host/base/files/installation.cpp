#include "host/base/files/installation.hpp"

#include "graph/plugins/library.hpp"
#include "graph/text/error.hpp"

namespace luthier {

std::filesystem::path installation_prefix() {
    for (const std::filesystem::path& folder : search_folders())
        if (folder.string().ends_with("/lib/luthier") && is_directory(folder))
            return canonical(folder / ".." / "..");
    throw Error("the installation is incomplete: there is no lib/luthier beside the program");
}

} // namespace luthier

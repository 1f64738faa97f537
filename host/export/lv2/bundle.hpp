// What `export` and the LV2 plugin must agree on: the bundle's index and the order of the ports.
#pragma once

#include "graph/flatten/load.hpp"

namespace luthier::lv2 {

constexpr const char* index_name = "luthier.index";
constexpr const char* module_name = "luthier_lv2.so";

/// Paths are relative to the bundle. Each copied file has a folder of its own.
struct BundleIndex {
    struct Use {
        std::string from, name, path; ///< the patch file `from` means `path` by `name`
    };
    using Values = std::vector<std::pair<std::string, std::string>>;

    std::string uri, patch;
    Values values; ///< of parameters, as for --set
    Values files;  ///< the same for parameters that name files
    std::vector<Use> uses;
};

std::string format_index(const BundleIndex& index);
/// Throws Error.
BundleIndex read_index(const std::filesystem::path& bundle);

/// Loads the patch from the bundle's own files and plugins alone. Throws Error.
std::shared_ptr<const Graph> load_bundle(const std::filesystem::path& bundle, double rate);

/// Everything but unreserved characters as %XX, as in a URI.
std::string percent_encoded(std::string_view text);

/// Ports come in this order: MIDI in, audio in, audio out, controls.
struct PortLayout {
    explicit PortLayout(const Graph& graph);

    static constexpr int midi = 0, first_input = 1;
    int first_output, first_control;
    std::vector<int> controls; ///< each one's index in Graph::parameters
};

} // namespace luthier::lv2

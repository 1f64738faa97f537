// Checks a plugin against the rules of the ABI. The plugin is loaded only in other processes.
#pragma once

#include "host/authoring/validator/setups.hpp"

#include <filesystem>
#include <functional>

namespace luthier {

struct Verdict {
    std::string name;
    std::string failure; ///< empty if it passed
    double seconds = 0;
};

/// `library`, and if it is NAME.so those of NAME.avx2.so and NAME.avx512.so that exist and that
/// this processor can run. Throws Error if it cannot run `library` itself.
std::vector<std::filesystem::path> plugin_builds(const std::filesystem::path& library);

/// Inputs that a node type is known to accept.
using Examples = std::map<std::string, std::vector<validator::Setup>>;

/// Reports on each rule for each node. `patience` is how many seconds one call may take.
void validate_plugin(const std::filesystem::path& library, const Examples& examples,
                     double patience, const std::function<void(const Verdict&)>& report);

/// Runs an isolated job that fails by throwing.
Verdict judge(const std::string& name, double patience, const std::function<void()>& job);

} // namespace luthier

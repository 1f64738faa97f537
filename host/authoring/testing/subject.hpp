// What a case runs: its patch, or a patch made around its node.
#pragma once

#include "graph/flatten/load.hpp"
#include "host/authoring/testing/test_file.hpp"

namespace luthier::testing {

struct Subject {
    std::string text; ///< the patch, unless it is in `file`
    std::filesystem::path file;
    LoadOptions options;
    std::vector<Stimulus> input;                        ///< by channel
    std::map<std::string, std::vector<Change>> changes; ///< by parameter
    std::vector<std::string> outputs;                   ///< a node's, by channel
    std::vector<Place> lines; ///< for a made patch: where in the test each line comes from

    [[nodiscard]] std::shared_ptr<const Graph> load(const Library& library) const;
    /// Makes the engine's messages about a made patch point into the test file.
    [[nodiscard]] std::string relocate(const std::string& messages) const;
};

/// Throws PlacedError if the case names a node, patch or output that does not exist.
Subject make_subject(const Case& test, const Library& library);

/// Throws PlacedError.
[[noreturn]] void fail_at(Place place, const std::string& message);

} // namespace luthier::testing

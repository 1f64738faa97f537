// From a patch file to a flat, checked graph.
#pragma once

#include "graph/flatten/graph.hpp"
#include "graph/plugins/library.hpp"

#include <functional>

namespace luthier {

struct LoadOptions {
    double rate = 48000;
    /// Parameters' first values, as typed: numbers, choices or paths.
    std::vector<std::pair<std::string, std::string>> set;
    bool skip_unknown = false; ///< among `set`, for when it serves several patches
    int voices = 0;            ///< replaces every voice's `count`, unless 0
    /// Lets a part be checked on its own, as if in a voice with controls at its inputs.
    bool allow_part = false;
    ClipReader read_clips;
    ClipCounter count_clips; ///< lets too many sounds be refused before any is read
    WholeSoundReader read_whole_sound;
    /// If given, replaces the search for a part or file that the patch file `from` names.
    std::function<std::optional<std::filesystem::path>(const std::filesystem::path& from,
                                                       const std::string& name)>
        locate;
};

/// Throws PatchError with every error found, or Error if a file or setting is at fault.
std::shared_ptr<const Graph> load_patch(const std::filesystem::path& file, const Library& library,
                                        const LoadOptions& options = {});

/// The same for text, as if it were in `file`.
std::shared_ptr<const Graph> load_patch_text(const std::string& text,
                                             const std::filesystem::path& file,
                                             const Library& library,
                                             const LoadOptions& options = {});

} // namespace luthier

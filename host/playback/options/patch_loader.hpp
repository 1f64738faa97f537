// The way from typed options to running engines. It needs no command line.
#pragma once

#include "graph/flatten/load.hpp"
#include "host/playback/options/playback_options.hpp"

namespace luthier {

/// The installed nodes and patches. Prints why any plugin was skipped.
Library open_library();

class PatchLoader {
public:
    /// Finds the patches and reads the tuning. `engine` gives what `options` does not say. Throws
    /// Error.
    explicit PatchLoader(PlaybackOptions options, const EngineOptions& engine = {});

    [[nodiscard]] const Library& library() const { return library_; }
    /// As in PlaybackOptions::patches.
    [[nodiscard]] const std::vector<std::filesystem::path>& patch_files() const { return files_; }

    /// Reads the scale and the keymap anew, if there are any. Throws Error.
    void load_tuning();
    /// Loads every patch anew. Throws Error.
    [[nodiscard]] std::unique_ptr<Ensemble> make_ensemble(double rate) const;

private:
    PlaybackOptions options_;
    EngineOptions engine_;
    Library library_;
    std::vector<std::filesystem::path> files_;
};

void print_warnings(const Ensemble& ensemble);

} // namespace luthier

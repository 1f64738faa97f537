// The options that `render` and `play` share, and the way from them to engines.
#pragma once

#include "graph/load.hpp"
#include "host/cli/command.hpp"
#include "host/ensemble/ensemble.hpp"

namespace luthier {

/// The installed nodes and patches. Prints why any plugin was skipped.
Library open_library();

/// PATCH, SONG and the shared options.
std::vector<Option> session_options();

struct Session {
    /// Throws UsageError or Error.
    explicit Session(const Arguments& arguments);

    struct Seat {
        std::filesystem::path patch;
        ChannelSet channels;
    };

    Library library;
    std::vector<Seat> seats; ///< PATCH first
    LoadOptions load;
    EngineOptions engine;
    ChannelSet song_channels;                 ///< those of a MIDI file that are played
    bool drums_skipped = false;               ///< channel 10 is left out only by default
    std::vector<std::filesystem::path> files; ///< the song and the tuning
    std::filesystem::path scale, keymap;

    /// Reads `scale` and `keymap` anew, if there are any. Throws Error.
    void load_tuning();
    /// Loads every patch anew. Throws Error.
    [[nodiscard]] std::unique_ptr<Ensemble> make_ensemble(double rate) const;
};

void print_warnings(const Ensemble& ensemble);

} // namespace luthier

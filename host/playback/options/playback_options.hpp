// What to play, and on which patches: the choices that `render` and `play` share.
#pragma once

#include "host/base/cli/common_options.hpp"
#include "host/playback/ensemble/ensemble.hpp"
#include "host/playback/options/note_text.hpp"

namespace luthier {

/// A patch, by path or installed name, and the MIDI channels that it plays.
struct ChannelPatch {
    std::string patch;
    ChannelSet channels = ChannelSet().set();
    bool is_main = true;                ///< it has these channels without being asked by name
    std::vector<Assignment> settings{}; ///< its own, which win over those for all
};

struct PlaybackOptions {
    std::vector<ChannelPatch> patches; ///< the main one first; no channel has two
    std::vector<Assignment> settings;
    int voices = 0; ///< replaces every voice's `count`, unless 0
    std::uint64_t seed = 1;
    bool mpe = false;
    std::filesystem::path scale, keymap; ///< empty if there is none

    std::optional<std::filesystem::path> song;
    std::optional<ChannelSet> song_channels; ///< by default, all but the drums
    std::vector<TypedNote> notes;
    std::optional<std::filesystem::path> control;
    double fps = 30; ///< of the control file's rows

    [[nodiscard]] bool has_notes() const { return song || !notes.empty(); }
    /// The files that are read, apart from the patches' own.
    [[nodiscard]] std::vector<std::filesystem::path> files() const;
};

/// PATCH, SONG and the shared options. Each command adds --control and --fps in its own words.
std::vector<Option> describe_playback_options();
/// Opens no file. Throws UsageError.
PlaybackOptions read_playback_options(const Arguments& arguments);

} // namespace luthier

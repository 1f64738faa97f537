#pragma once

#include "host/formats/midi/midi_file.hpp"
#include "host/playback/ensemble/ensemble.hpp"

namespace luthier {

/// Takes out of `channels` the notes that the patch is not meant for: the drums, as the song's
/// resets, banks and zones decide, unless it reads note.drum. A drum kit loses all the others
/// instead, if the song has drums. A channel that plays nothing else loses its other messages too.
/// Returns a notice for the user, or nothing if no note was skipped.
std::optional<std::string> skip_unsuited_notes(Song& song, const Graph& patch, ChannelSet channels,
                                               bool mpe);

} // namespace luthier

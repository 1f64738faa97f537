#pragma once

#include "host/formats/midi/midi_file.hpp"
#include "host/playback/ensemble/ensemble.hpp"

namespace luthier {

/// Takes out the notes that `channels` play while they are drum channels, as the song's resets,
/// banks and zones decide. A channel that plays nothing else loses its other messages too. Returns
/// a notice for the user, or nothing if no note was skipped.
std::optional<std::string> skip_drums(Song& song, ChannelSet channels, bool mpe);

} // namespace luthier

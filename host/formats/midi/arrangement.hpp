// What only the whole song can tell: which note-off belongs to which note, and what a reset is for.
#pragma once

#include "host/formats/midi/midi_file.hpp"

namespace luthier {

/// `tracks` has each message's track. Both functions keep the messages in time order.
using MessageTracks = std::vector<std::uint16_t>;

/// Tracks play at once, so a reset in a later one is not meant to undo what an earlier one does at
/// the same tick. This puts each track's messages up to its last reset first.
void put_resets_first(std::vector<SongMessage>& messages, MessageTracks& tracks);

/// Where a key overlaps itself, drops all note-offs but the last, so that the latest strike lasts
/// until then. A note that has no note-off of its own is not waited for. Marks each note-on as
/// Event::id says.
void pair_notes(std::vector<SongMessage>& messages, const MessageTracks& tracks);

} // namespace luthier

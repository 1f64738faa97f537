// A MIDI file's outer structure: its wrapper, header and tracks.
#pragma once

#include "host/formats/midi/track_reader.hpp"

namespace luthier {

struct MidiChunks {
    bool tracks_in_turn = false; ///< format 2
    /// A tick lasts tempo / divisor seconds. Both are whole numbers, so their sums are exact.
    double first_tempo = 0, divisor = 0;
    bool follows_tempo = true; ///< SMPTE division does not
    std::vector<TrackReader> tracks;
};

MidiChunks read_chunks(MidiSource& source);

} // namespace luthier

// Whether a sound is one note, and if so its pitch; and what kind of instrument notes are from.
#pragma once

#include "host/measure/distance/model.hpp"
#include "host/measure/signal/level.hpp"

namespace luthier::match {

/// Hz, of a sound at the distance's rate. Throws Error with the reason if it is not one note.
double pitch_of_single_note(Samples sound);

enum class InstrumentKind : std::uint8_t {
    String,   ///< it dies away, and its partials form a series
    Bar,      ///< it dies away, and has few partials
    Sustained ///< it is blown, bowed or sung
};

/// What most of the notes are.
InstrumentKind kind_of(const std::vector<RecordedNote>& notes);

} // namespace luthier::match

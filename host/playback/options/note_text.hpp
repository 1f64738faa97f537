// Notes as users type them: KEY[:VELOCITY[:START[:LENGTH]]].
#pragma once

#include "graph/voices/event.hpp"

#include <optional>
#include <string>
#include <vector>

namespace luthier {

struct TypedNote {
    double key = 69;
    bool exact_pitch = false;     ///< it was given in Hz
    double velocity = 100;        ///< 1 to 127
    double start = 0, length = 1; ///< seconds
};

/// KEY is 69, A4, F#3, Bb2 or 440Hz; C4 is 60. An empty field keeps its default. Throws Error.
TypedNote parse_note(const std::string& text);

/// The key of a name such as A4, F#3 or Bb2, in either letter case.
std::optional<double> key_of_name(std::string_view text);

/// Their note-ons and note-offs, in frame order.
std::vector<Event> note_events(const std::vector<TypedNote>& notes, double rate);

} // namespace luthier

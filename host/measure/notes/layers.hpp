// Which key each recorded note belongs to, and which layer of that key it is.
#pragma once

#include "host/measure/distance/model.hpp"

#include <span>

namespace luthier::match {

/// Fills in key, layer and velocity from the notes' pitches, names and levels, and sorts by them.
void assign_keys_and_layers(std::vector<RecordedNote>& notes);

/// The notes of each key, from a sorted list.
std::vector<std::span<const RecordedNote>> notes_by_key(const std::vector<RecordedNote>& notes);

/// The RMS level of a note's first 0.3 s, in dB.
double loudness_of(const RecordedNote& note);
constexpr double loudness_span = 0.3;

} // namespace luthier::match

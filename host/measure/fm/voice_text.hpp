// Writes a fitted instrument as the YAML of a voice.
#pragma once

#include "host/measure/fm/instrument.hpp"

namespace luthier::fm {

match::FittedVoice voice_of(const Instrument& instrument);

} // namespace luthier::fm

// A fitted model as the YAML of one voice.
#pragma once

#include "host/measure/modal/loudness.hpp"

namespace luthier::modal {

match::FittedVoice voice_of(const Model& model, const Loudness& loudness);

} // namespace luthier::modal

// When a voice ends.
#pragma once

#include "graph/engine/voice_group.hpp"

namespace luthier {

/// Frees those of a group's voices that have faulted or faded out and, with `when_silent`, those
/// that have died away. Called every `sweep_frames`.
void retire_voices(VoiceGroup& group, std::span<Voice> voices, VoicePool& pool, bool when_silent);

} // namespace luthier

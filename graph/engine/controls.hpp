// Works out controls, by interpreting the plan's lists of steps.
#pragma once

#include "graph/engine/group.hpp"
#include "graph/voices/voice_pool.hpp"

namespace luthier {

/// Works out those controls of one lane that `changes` made stale, and tells the nodes. `offset` is
/// the present frame's place in the buffers.
void update_controls(Group& group, int lane, const NoteValues& note, Changes changes,
                     std::uint32_t offset);

/// A function that works out a voice's `assign` expression without allocating; null if it has none.
VoicePool::Cost slot_cost(const Context& context, const Unit& unit);

/// Sends a ramp's lane to `value` over `frames`, or at once if that is 0.
void retarget(Ramp& ramp, int lane, float value, int frames);

} // namespace luthier

// Works out controls, by interpreting the plan's lists of steps.
#pragma once

#include "graph/engine/group.hpp"

namespace luthier {

/// Works out those controls of one lane that `changes` made stale, and tells the nodes. `offset` is
/// the present frame's place in the buffers. Controls that follow signals are left to the
/// program's SampleRunners, so `note` must last until it has run.
void update_controls(Group& group, int lane, const NoteValues& note, Changes changes,
                     std::uint32_t offset);
/// Works those out too, as if all nodes were silent. For a lane that must be fit to run unheard.
void finish_controls(Group& group, int lane);

/// A Step::Kind::Sample.
struct SampleRunner {
    struct Taken {
        const luthier_input* signal;
        SampledControl* controls; ///< by lane
        Interval range;
        bool ticks;
    };

    Group* group;
    int round;
    std::span<const Taken> signals;

    void run(std::uint32_t offset, std::uint32_t frames) const;
};

/// A function that works out a formula for a note without allocating; null if it is empty.
NoteRule note_rule(const Context& context, const ControlFormula& formula);

/// Sends a ramp's lane to `value` over `frames`, or at once if that is 0.
void retarget(Ramp& ramp, int lane, float value, int frames);

} // namespace luthier

#include "graph/engine/retirement.hpp"

#include <utility>

namespace luthier {

void retire_voices(VoiceGroup& group, std::span<Voice> voices, VoicePool& pool, bool when_silent) {
    const Context& context = group.group.context();
    const double least_quiet = quiet_seconds * context.plan.graph->rate;
    const std::uint32_t audible = std::exchange(group.audible, 0);
    const std::uint32_t faulted = std::exchange(group.faulted, 0);
    int lane = 0;
    for (Voice& voice : voices) {
        bool ends = voice.phase != Voice::Phase::Free && ((faulted >> lane) & 1U) != 0;
        if (voice.phase == Voice::Phase::Fading) {
            ends = ends || context.frame >= voice.since;
        } else if (voice.phase == Voice::Phase::Released && when_silent && !ends) {
            voice.quiet = ((audible >> lane) & 1U) != 0 ? 0 : voice.quiet + sweep_frames;
            const double beyond = static_cast<double>(voice.quiet) - least_quiet;
            ends = beyond >= 0 && beyond >= group.group.tail(lane);
        }
        if (ends)
            pool.free(voice);
        ++lane;
    }
}

} // namespace luthier

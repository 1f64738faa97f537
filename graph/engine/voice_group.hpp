// The voices that share one group's lanes: it hands their news to the nodes, mixes them, and
// silences any that fault.
#pragma once

#include "graph/engine/mixer.hpp"
#include "graph/voices/voice_pool.hpp"

namespace luthier {

/// `voices` are always those of this group, in the order of its lanes.
class alignas(64) VoiceGroup {
public:
    VoiceGroup(const Context& context, int domain, float* scratch)
        : group(context, domain, scratch), mixer(group, domain) {}

    /// Notes which lanes sound and which have news, and says whether any sounds.
    bool prepare(std::span<Voice> voices, Changes parameters);
    /// Has the sounding lanes take their signals as controls, in the next run.
    void tick(std::span<Voice> voices);
    /// Readies a run of frames, and says whether the program must run. `inputs` are the top
    /// level's signals.
    bool begin(std::span<Voice> voices, const luthier_input* inputs, std::uint32_t offset,
               std::uint32_t frames, float* scratch);
    /// After the program has run: leaves the sum of the voices in the mixer.
    void mix(std::uint32_t offset, std::uint32_t frames, float* scratch);

    Group group;
    Mixer mixer;
    // Lanes, since the last sweep:
    std::uint32_t faulted = 0, audible = 0;

private:
    void apply_changes(std::span<Voice> voices, std::uint32_t offset);
    /// Deals with the faults up to `frame`, and returns the frame of the next.
    std::int64_t silence_faults(std::int64_t frame);

    std::uint32_t stale_ = 0; ///< the lanes with news
};

} // namespace luthier

#include "graph/engine/voice_group.hpp"

#include "graph/engine/controls.hpp"

#include <algorithm>
#include <utility>

namespace luthier {

bool VoiceGroup::prepare(std::span<Voice> voices, Changes parameters) {
    std::uint32_t sounding = 0;
    std::uint32_t bit = 1;
    stale_ = 0;
    for (Voice& voice : voices) {
        if (voice.restarts)
            faulted &= ~bit;
        if (voice.phase != Voice::Phase::Free && (faulted & bit) == 0) {
            sounding |= bit;
            voice.changes |= parameters;
            stale_ |= voice.changes != 0 || voice.gain_frames != none ? bit : 0;
        }
        bit <<= 1U;
    }
    group.set_active(sounding);
    return sounding != 0;
}

void VoiceGroup::tick(std::span<Voice> voices) {
    for_each_lane(group.active(), [&](int lane) { voices[lane].changes |= change::tick; });
    stale_ |= group.active();
}

void VoiceGroup::apply_changes(std::span<Voice> voices, std::uint32_t offset) {
    for_each_lane(std::exchange(stale_, 0), [&](int lane) {
        Voice& voice = voices[lane];
        if (std::exchange(voice.restarts, false)) {
            group.restart(lane, voice.seed);
            audible &= ~(1U << lane);
        }
        if (voice.changes != 0)
            update_controls(group, lane, voice.note, std::exchange(voice.changes, 0), offset);
        if (voice.gain_frames != none)
            mixer.set_gain(lane, voice.gain, std::exchange(voice.gain_frames, none));
    });
}

bool VoiceGroup::begin(std::span<Voice> voices, const luthier_input* inputs, std::uint32_t offset,
                       std::uint32_t frames, float* scratch) {
    group.use_scratch(scratch);
    if (stale_ != 0)
        apply_changes(voices, offset);
    const std::span<float*> sources = group.program().sources;
    const int lanes = group.unit().lanes;
    for (std::size_t i = 0; i < sources.size(); ++i)
        group.context().plan.kernels(lanes).spread(
            inputs[i].samples + offset, static_cast<int>(frames), sources[i] + offset * lanes);
    return group.active() != 0;
}

void VoiceGroup::mix(std::uint32_t offset, std::uint32_t frames, float* scratch) {
    mixer.advance_gains(offset, frames, scratch);
    const std::int64_t end = offset + frames;
    const Levels levels = mixer.mix(offset, end);
    audible |= levels.audible_lanes;
    if ((levels.faulty_lanes | group.program().faults->lanes) == 0)
        return;
    // A lane that faults is heard up to that frame, so the run is mixed again, in pieces.
    group.program().output_check(offset, frames);
    for (std::int64_t from = offset; from < end;) {
        const std::int64_t until = std::min(end, silence_faults(from));
        mixer.mix(from, until);
        from = until;
    }
}

std::int64_t VoiceGroup::silence_faults(std::int64_t frame) {
    Faults& faults = *group.program().faults;
    std::int64_t next = INT64_MAX;
    for_each_lane(faults.lanes, [&](int lane) {
        Notice& fault = faults.first[lane];
        if (fault.frame > frame) {
            next = std::min(next, fault.frame);
            return;
        }
        fault.frame += group.context().frame;
        group.context().notices.post(fault);
        faults.lanes &= ~(1U << lane);
        faulted |= 1U << lane;
        group.set_active(group.active() & ~faulted);
    });
    return next;
}

} // namespace luthier

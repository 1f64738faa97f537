// All that changes while a patch plays, and the loop that cuts time into passes between events.
#pragma once

#include "graph/engine/engine.hpp"
#include "graph/engine/top_level.hpp"
#include "graph/engine/voice_bank.hpp"
#include "graph/voices/keyboard.hpp"

namespace luthier {

class Runtime {
public:
    Runtime(const Plan& plan, std::span<const Segment> segments, const EngineOptions& chosen);

    void process(const float* const* inputs, float* const* outputs, int frames,
                 std::span<const Event> events);

    const EngineOptions options;
    Parameters parameters;
    Notices notices;
    Profiler profiler;
    std::vector<SegmentSwitch> switches;
    Context context;
    std::deque<VoiceBank> banks;
    Keyboard keyboard;
    TopLevel top;
    Changes changes = change::all; ///< since the last pass

private:
    void tick();
    [[nodiscard]] Parameters::Moment moment(int channel) const;
    /// `afresh` are the channels that the event has reset.
    Changes move_parameters(const Event& event, Channels::Set afresh);
    void handle(const Event& event);
    /// Runs the top level once, for frames in which nothing happens.
    void pass(const float* const* inputs, float* const* outputs, int first, int count);
};

} // namespace luthier

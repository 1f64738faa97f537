#pragma once

#include "graph/engine/notices.hpp"
#include "graph/engine/parameters.hpp"
#include "graph/engine/profiler.hpp"
#include "graph/engine/segment_runner.hpp"

namespace luthier {

/// Voices end and faults are cleared only at multiples of this many frames.
constexpr int sweep_frames = 256;

/// A voice or a patch has died away after this much silence, plus what its delays could hide.
constexpr double quiet_seconds = 0.05;

/// What all groups of one engine see.
struct Context {
    const Plan& plan;
    const Parameters& parameters;
    Notices& notices;
    std::span<const Segment> segments;
    std::span<SegmentSwitch> switches; ///< by segment
    Profiler* profiler = nullptr;
    const double* top_slots = nullptr;
    const std::uint8_t* top_news = nullptr; ///< as Group::news()
    std::int64_t frame = 0;                 ///< that of offset 0 in the buffers
};

} // namespace luthier

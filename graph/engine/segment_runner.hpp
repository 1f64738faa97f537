// Runs one segment of one group: by its fused code if that is there, and otherwise call by call.
// Both leave the same state, so the code may arrive between any two runs.
#pragma once

#include "graph/engine/runners.hpp"
#include "graph/fuse/ports.hpp"
#include "graph/fuse/segments.hpp"

#include <atomic>

namespace luthier {

/// Where a segment's code arrives. All groups of one engine share it.
struct SegmentSwitch {
    std::atomic<const FusedCode*> code{nullptr};
    bool timed = false; ///< in a trial, which runs on one thread
    double seconds = 0;
};

struct SegmentRunner {
    SegmentSwitch* shared;
    FusedPorts ports;
    std::span<const Call> calls;

    void run(std::uint32_t offset, std::uint32_t frames) const;
};

/// Runs the programs of up to `largest_team` groups. They take turns in a team's segments, so each
/// needs buffers of its own.
void run_team(std::span<const Wired* const> programs, std::uint32_t offset, std::uint32_t frames);

} // namespace luthier

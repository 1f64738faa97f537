// Gets an engine its fused code: from the cache at once, or from the compiler.
#pragma once

#include "graph/engine/fuse_mode.hpp"
#include "graph/engine/segment_runner.hpp"
#include "graph/fuse/library.hpp"

#include <thread>

namespace luthier {

class Fusion {
public:
    /// What is given must outlive it, and it must outlive the last use of the switches.
    Fusion(const Plan& plan, const std::vector<Segment>& segments,
           std::span<SegmentSwitch> switches)
        : plan_(plan), segments_(segments), switches_(switches) {}

    /// Throws Error only as the mode says.
    void start(FuseMode mode);
    /// Uses what pack() has left in `folder`, if it fits. It starts no thread and no compiler.
    void use_packed(const std::filesystem::path& folder);
    /// Compiles code for any sample rate into `folder`. Throws Error.
    void pack(const std::filesystem::path& folder) const;
    /// As Engine::expect_end_in().
    void expect_end_in(double seconds) { seconds_left_ = seconds; }

private:
    /// Returns false if the engine ends first.
    [[nodiscard]] bool wait_until_worthwhile(const std::stop_token& stop) const;
    void hand_over(FusedLibrary library, FuseMode mode);

    const Plan& plan_;
    const std::vector<Segment>& segments_;
    std::span<SegmentSwitch> switches_;
    FusedLibrary library_;
    std::atomic<double> seconds_left_ = std::numeric_limits<double>::infinity();
    std::jthread compiling_; ///< last, so that it ends first
};

} // namespace luthier

// All the voices of one voice section: groups of lanes, run as one step of the top level.
#pragma once

#include "graph/engine/group.hpp"
#include "graph/engine/workers.hpp"

#include <deque>

namespace luthier {

/// Voices end and faults are cleared only at multiples of this many frames.
constexpr int sweep_frames = 256;

constexpr double quiet_seconds = 0.05;

class Bank {
public:
    Bank(const Context& context, int domain, const EngineOptions& options);

    [[nodiscard]] int domain() const { return domain_; }
    [[nodiscard]] VoicePool& pool() { return pool_; }
    [[nodiscard]] const VoicePool& pool() const { return pool_; }
    [[nodiscard]] bool is_running() const { return !running_.empty(); }

    Call connect(const luthier_input* inputs, float* const* outputs);
    /// Gives idle lanes harmless values, once the top level's controls are there.
    void warm_up();

    /// Takes note of what events have changed. Called before each pass of the top level.
    void prepare(Changes parameters);
    void run(std::uint32_t offset, std::uint32_t frames);
    void sweep(std::int64_t frame);
    void adopt(const Bank& old, std::span<const Carry> carried);

private:
    struct alignas(64) Lanes {
        Lanes(const Context& context, int domain, float* scratch, std::size_t outputs)
            : group(context, domain, scratch), mixed(outputs * max_frames) {}

        Group group;
        std::vector<float> mixed; ///< each output, summed over the lanes
        std::uint32_t stale = 0, faulted = 0, loud = 0;
        int gain_frames = 0; ///< until no gain is moving
    };

    void run_group(int index, int worker);
    void settle(Lanes& lanes, std::span<Voice> voices);
    void mix(Lanes& lanes, float* scratch);
    /// Deals with the faults up to `frame`, and returns the frame of the next.
    std::int64_t silence_faults(Lanes& lanes, std::int64_t frame);
    [[nodiscard]] std::span<Voice> voices_of(int index);
    void run_groups();

    const Context& context_;
    int domain_;
    const Unit& unit_;
    const Kernels& kernels_;
    bool sleep_;
    VoicePool pool_;
    std::unique_ptr<Workers> workers_;
    std::vector<AlignedBytes> scratch_; ///< by worker
    std::deque<Lanes> groups_;
    std::vector<int> running_;
    const luthier_input* inputs_ = nullptr;
    float* const* outputs_ = nullptr;
    luthier_block block_{};
    std::uint32_t offset_ = 0, frames_ = 0;
    double seconds_per_frame_ = 0; ///< of one group, lately
    std::uint32_t passes_ = 0;
};

} // namespace luthier

// All the voices of one voice section: groups of lanes, run as one step of the top level.
#pragma once

#include "graph/engine/voice_group.hpp"
#include "graph/engine/work_sharing.hpp"

#include <deque>

namespace luthier {

class VoiceBank {
public:
    VoiceBank(const Context& context, int domain, int threads);

    [[nodiscard]] int domain() const { return domain_; }
    [[nodiscard]] VoicePool& pool() { return pool_; }
    [[nodiscard]] const VoicePool& pool() const { return pool_; }
    [[nodiscard]] bool is_running() const { return !running_.empty(); }
    [[nodiscard]] std::int64_t shared_tasks() const { return sharing_.shared_tasks(); }

    Call connect(const luthier_input* inputs, float* const* outputs);
    /// Gives idle lanes harmless values, once the top level's controls are there.
    void warm_up();

    /// Takes note of what events have changed. Called before each pass of the top level.
    void prepare(Changes parameters);
    void run(std::uint32_t offset, std::uint32_t frames);
    void retire(bool when_silent);

private:
    friend class Adoption;

    [[nodiscard]] std::span<Voice> voices_of(int index);
    void run_groups(std::uint32_t offset, std::uint32_t frames);
    void run_task(int task, int worker);

    int domain_;
    const Unit& unit_;
    const Kernels& kernels_;
    VoicePool pool_;
    WorkSharing sharing_;
    std::size_t largest_team_, team_size_ = 1; ///< the groups that one task may run, and now runs
    std::vector<AlignedBytes> scratch_;        ///< by worker, then by place in a team
    std::deque<VoiceGroup> groups_;
    std::vector<int> running_; ///< the groups in which a voice sounds
    const luthier_input* inputs_ = nullptr;
    std::span<float* const> outputs_;
    luthier_block block_{};
    std::uint32_t offset_ = 0, frames_ = 0;
};

} // namespace luthier

// Decides, by timing them, whether a pass's groups are worth spreading over threads. Which thread
// runs a group changes no sample, so that choice may go by the clock.
#pragma once

#include "graph/engine/workers.hpp"

#include <memory>

namespace luthier {

class WorkSharing {
public:
    WorkSharing(int threads, std::size_t most_tasks);

    [[nodiscard]] int threads() const { return workers_ ? workers_->count() : 1; }
    /// How many tasks have run on another thread than the caller's.
    [[nodiscard]] std::int64_t shared_tasks() const {
        return workers_ ? workers_->shared_tasks() : 0;
    }
    /// Calls job(context, task, worker) for each task, which takes time in proportion to `frames`.
    void run(int tasks, std::uint32_t frames, Workers::Job job, void* context) noexcept;

private:
    std::unique_ptr<Workers> workers_;
    double seconds_per_frame_ = 0; ///< of one task, lately
    std::uint32_t passes_ = 0;
};

} // namespace luthier

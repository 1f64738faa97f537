#include "graph/engine/work_sharing.hpp"

#include "graph/engine/profiler.hpp"

namespace luthier {
namespace {

/// Less work than this is over before another thread could help.
constexpr double seconds_worth_sharing = 6e-6;

} // namespace

WorkSharing::WorkSharing(int threads, std::size_t most_tasks)
    : workers_(threads > 1 ? std::make_unique<Workers>(threads, most_tasks) : nullptr) {}

void WorkSharing::run(int tasks, std::uint32_t frames, Workers::Job job, void* context) noexcept {
    const bool may_share = workers_ && tasks > 1;
    const double work = static_cast<double>(frames) * tasks;
    // A pass that is measured runs on one thread, so heavy work is measured seldom.
    const bool heavy = seconds_per_frame_ * work > 10 * seconds_worth_sharing;
    const bool measures = may_share && passes_++ % (heavy ? 1024 : 64) == 0;
    if (may_share && !measures && seconds_per_frame_ * work > seconds_worth_sharing)
        return workers_->run(tasks, job, context);
    const double start = measures ? Profiler::now() : 0;
    for (int task = 0; task < tasks; ++task)
        job(context, task, 0);
    if (measures)
        seconds_per_frame_ = (Profiler::now() - start) / work;
}

} // namespace luthier

#include "graph/engine/workers.hpp"

#include "graph/system/system.hpp"

#include <system_error>

namespace luthier {
namespace {

constexpr int spins_before_sleep = 5000; // about a hundred microseconds

} // namespace

Workers::Workers(int count, std::size_t most_tasks) : count_(count), claims_(most_tasks) {
    try {
        for (int worker = 1; worker < count; ++worker)
            threads_.emplace_back([this, worker] { serve(worker); });
    } catch (const std::system_error&) { // the threads that did start take all the tasks
    }
}

Workers::~Workers() {
    stopping_ = true;
    ++round_;
    round_.notify_all();
    for (std::thread& thread : threads_)
        thread.join();
}

// Neighbouring workers start back to back or face to face, so a task tends to stay with one core
// and its cache while the load still evens out.
void Workers::work(int worker) noexcept {
    const int tasks = tasks_;
    const bool backwards = worker % 2 == 1;
    const int first =
        backwards ? (worker + 1) * tasks / count_ + tasks - 1 : worker * tasks / count_;
    int done = 0;
    for (int i = 0; i < tasks; ++i) {
        const int task = (backwards ? first + tasks - i : first + i) % tasks;
        std::atomic<bool>& open = claims_[task].open;
        if (open.load(std::memory_order_relaxed) &&
            open.exchange(false, std::memory_order_acquire)) {
            job_(context_, task, worker);
            ++done;
        }
    }
    if (done > 0 && worker > 0)
        shared_tasks_ += done;
    if (done > 0)
        unfinished_ -= done;
}

void Workers::serve(int worker) noexcept {
    const FlushDenormals flush;
    for (int seen = 0; !stopping_;) {
        for (int spins = 0; spins < spins_before_sleep && round_ == seen; ++spins)
            spin_pause();
        round_.wait(seen);
        seen = round_;
        work(worker);
    }
}

void Workers::run(int tasks, Job job, void* context) noexcept {
    job_ = job;
    context_ = context;
    tasks_ = tasks;
    unfinished_ = tasks;
    for (int task = 0; task < tasks; ++task)
        claims_[task].open.store(true, std::memory_order_release);
    ++round_;
    round_.notify_all();
    work(0);
    for (int spins = 0; unfinished_ > 0; ++spins)
        if (spins < spins_before_sleep)
            spin_pause();
        else
            std::this_thread::yield();
}

} // namespace luthier

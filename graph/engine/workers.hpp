// Threads that share a few microseconds of work at a time.
#pragma once

#include <atomic>
#include <cstdint>
#include <thread>
#include <vector>

namespace luthier {

class Workers {
public:
    using Job = void (*)(void* context, int task, int worker);

    /// The caller of run() is worker 0, so this starts one thread fewer.
    Workers(int count, std::size_t most_tasks);
    ~Workers();
    Workers(const Workers&) = delete;
    Workers& operator=(const Workers&) = delete;

    [[nodiscard]] int count() const { return count_; }
    [[nodiscard]] std::int64_t shared_tasks() const { return shared_tasks_; }
    /// Returns when all tasks are done. It never waits for a worker that has not begun one.
    void run(int tasks, Job job, void* context) noexcept;

private:
    struct alignas(64) Claim {
        std::atomic<bool> open{false};
    };

    void work(int worker) noexcept;
    void serve(int worker) noexcept;

    int count_;
    Job job_ = nullptr;
    void* context_ = nullptr;
    std::vector<Claim> claims_;
    alignas(64) std::atomic<int> tasks_{0};
    std::atomic<int> round_{0};
    std::atomic<bool> stopping_{false};
    alignas(64) std::atomic<int> unfinished_{0};
    std::atomic<std::int64_t> shared_tasks_{0}; ///< run by any worker but 0
    std::vector<std::thread> threads_;
};

} // namespace luthier

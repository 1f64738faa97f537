#include "graph/engine/segment_runner.hpp"

#include <bit>

namespace luthier {
namespace {

using Runners = std::span<const SegmentRunner* const>;

template <class Work>
void run_timed(SegmentSwitch& shared, Work work) {
    const double start = shared.timed ? Profiler::now() : 0;
    work(shared.code.load(std::memory_order_acquire));
    if (shared.timed)
        shared.seconds += Profiler::now() - start;
}

void run_fused_team(const FusedCode& code, Runners runners, int offset, int frames) {
    std::array<const FusedPorts*, largest_team> ports{};
    for (std::size_t i = 0; i < runners.size(); ++i)
        ports[i] = &runners[i]->ports;
    for (std::size_t done = 0; done < runners.size();) {
        const std::size_t size = std::bit_floor(runners.size() - done);
        code.run[std::countr_zero(size)](&ports[done], offset, frames);
        done += size;
    }
}

void run_unfused_team(Runners runners, std::uint32_t offset, std::uint32_t frames) {
    std::array<const LoopRunner*, largest_team> loops{};
    for (std::size_t i = 0; i < runners.size(); ++i)
        loops[i] = static_cast<const LoopRunner*>(runners[i]->calls.front().block->state);
    run_in_turns(std::span(loops).first(runners.size()), offset, frames);
    for (const SegmentRunner* runner : runners)
        for (const Call& call : runner->calls.subspan(1))
            call(offset, frames);
}

} // namespace

void SegmentRunner::run(std::uint32_t offset, std::uint32_t frames) const {
    run_timed(*shared, [&](const FusedCode* code) {
        if (const FusedPorts* group = &ports; code != nullptr)
            return code->run[0](&group, static_cast<int>(offset), static_cast<int>(frames));
        for (const Call& call : calls)
            call(offset, frames);
    });
}

void run_team(std::span<const Wired* const> programs, std::uint32_t offset, std::uint32_t frames) {
    std::size_t done = 0;
    const auto run_apart = [&](std::size_t end) {
        for (const Wired* program : programs)
            for (const Call& call : program->calls.subspan(done, end - done))
                call(offset, frames);
        done = end + 1;
    };
    for (const std::size_t index : programs.front()->team_calls) {
        run_apart(index);
        std::array<const SegmentRunner*, largest_team> all{};
        for (std::size_t i = 0; i < programs.size(); ++i)
            all[i] = static_cast<const SegmentRunner*>(programs[i]->calls[index].block->state);
        const Runners runners = std::span(all).first(programs.size());
        run_timed(*runners.front()->shared, [&](const FusedCode* code) {
            if (code != nullptr)
                run_fused_team(*code, runners, static_cast<int>(offset), static_cast<int>(frames));
            else
                run_unfused_team(runners, offset, frames);
        });
    }
    run_apart(programs.front()->calls.size());
}

} // namespace luthier

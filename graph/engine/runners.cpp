#include "graph/engine/runners.hpp"

#include "graph/limits.hpp"

#include <algorithm>
#include <cmath>

namespace luthier {

void LoopRunner::run(std::uint32_t offset, std::uint32_t frames) const {
    const auto shortest = [](std::span<const Cut> cuts, std::uint32_t step) {
        for (const Cut& cut : cuts)
            step = std::min(step, std::max(cut.lookahead(cut.block), 1U));
        return step;
    };
    const std::uint32_t longest = first.empty() ? shortest(fixed, frames) : 1;
    const std::uint32_t end = offset + frames;
    const std::span<const Call> body = calls;
    std::int64_t passes = 0;
    for (const Call& call : first)
        call(offset, 1);
    for (; longest == 1 && offset < end; ++offset, ++passes)
        for (const Call& call : body)
            call(offset, 1);
    for (; offset < end; ++passes) {
        const std::uint32_t step = shortest(varying, std::min(longest, end - offset));
        for (const Call& call : body)
            call(offset, step);
        offset += step;
    }
    for (const Call& call : last)
        call(end - 1, 1);
    if (count != nullptr)
        *count = {count->frames + frames, count->passes + passes};
}

void run_in_turns(std::span<const LoopRunner* const> loops, std::uint32_t offset,
                  std::uint32_t frames) {
    for (const LoopRunner* loop : loops)
        for (const Call& call : loop->first)
            call(offset, 1);
    const std::size_t calls = loops.front()->calls.size();
    for (std::uint32_t frame = offset; frame < offset + frames; ++frame)
        for (std::size_t i = 0; i < calls; ++i)
            for (const LoopRunner* loop : loops)
                loop->calls[i](frame, 1);
    for (const LoopRunner* loop : loops)
        for (const Call& call : loop->last)
            call(offset + frames - 1, 1);
}

void CheckRunner::run(std::uint32_t offset, std::uint32_t frames) const {
    for (std::size_t i = 0; i < signals.size(); ++i)
        check(i, signals[i].samples + offset * signals[i].stride * lanes, offset,
              signals[i].stride != 0 ? static_cast<int>(frames) : 1);
}

void CheckRunner::check(std::size_t signal, const float* samples, std::uint32_t offset,
                        int frames) const {
    for_each_lane(kernels->exceeding(samples, frames, limits::signal) & *active, [&](int lane) {
        int n = 0;
        while (std::abs(samples[n * lanes + lane]) <= limits::signal)
            ++n;
        Notice fault = blame[signal];
        fault.frame = offset + n;
        fault.value = samples[n * lanes + lane];
        faults->note(lane, fault);
    });
}

} // namespace luthier

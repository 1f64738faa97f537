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

void CheckRunner::run(std::uint32_t offset, std::uint32_t frames) const {
    for (std::size_t i = 0; i < signals.size(); ++i) {
        const float* samples = signals[i].samples + offset * signals[i].stride * lanes;
        const int count = signals[i].stride != 0 ? static_cast<int>(frames) : 1;
        for_each_lane(kernels->exceeding(samples, count, limits::signal) & *active, [&](int lane) {
            int n = 0;
            while (std::abs(samples[n * lanes + lane]) <= limits::signal)
                ++n;
            Notice fault = blame[i];
            fault.frame = offset + n;
            fault.value = samples[n * lanes + lane];
            faults->note(lane, fault);
        });
    }
}

void ScalarRunner::run(std::uint32_t offset, std::uint32_t frames) const {
    for_each_lane(*active, [&](int lane) {
        for (std::size_t n = offset; n < offset + frames; ++n) {
            const double a = inputs[0].samples[n * inputs[0].stride * lanes + lane];
            const double b = inputs[1].samples[n * inputs[1].stride * lanes + lane];
            (*output)[n * lanes + lane] = static_cast<float>(graph->evaluate(op, table, a, b));
        }
    });
}

} // namespace luthier

#include "graph/engine/runtime.hpp"

#include "graph/system/system.hpp"

#include <algorithm>

namespace luthier {
namespace {

std::deque<VoiceBank> make_banks(const Context& context, const EngineOptions& options) {
    std::deque<VoiceBank> banks;
    for_each_step(context.plan.programs.front().steps, [&](const Step& step) {
        if (step.kind == Step::Kind::Child &&
            context.plan.graph->domains[step.subject].kind == Domain::Kind::Voice)
            banks.emplace_back(context, step.subject, options.profile ? 1 : options.threads);
    });
    return banks;
}

std::vector<VoicePool*> pools_of(std::deque<VoiceBank>& banks) {
    std::vector<VoicePool*> pools;
    pools.reserve(banks.size());
    for (VoiceBank& bank : banks)
        pools.push_back(&bank.pool());
    return pools;
}

} // namespace

Runtime::Runtime(const Plan& plan, const EngineOptions& chosen)
    : options(chosen), parameters(*plan.graph),
      notices(*plan.graph), context{plan, parameters, notices,
                                    options.profile ? &profiler : nullptr},
      banks(make_banks(context, options)),
      keyboard(pools_of(banks), {plan.graph->rate, options.seed, options.mpe, options.tuning}),
      top(context, options.seed, [this](int domain, const luthier_input* in, float* const* out) {
          return std::ranges::find(banks, domain, &VoiceBank::domain)->connect(in, out);
      }) {
    const FlushDenormals flush;
    context.top_slots = top.slots();
    for (VoiceBank& bank : banks)
        bank.warm_up();
}

void Runtime::process(const float* const* inputs, float* const* outputs, int frames,
                      std::span<const Event> events) {
    const auto handle_until = [&](std::int64_t frame) {
        for (; !events.empty() && events.front().frame <= frame; events = events.subspan(1))
            handle(events.front());
    };
    for (int done = 0; done < frames;) {
        const std::int64_t now = context.frame;
        if (now % tick_frames == 0)
            tick();
        handle_until(now);
        keyboard.end_of_events();
        const int grid = parameters.is_moving() || keyboard.is_gliding() ? tick_frames : max_frames;
        std::int64_t count = std::min<std::int64_t>(frames - done, grid - now % grid);
        if (!events.empty())
            count = std::min(count, events.front().frame - now);
        if (std::ranges::any_of(banks,
                                [](const VoiceBank& bank) { return bank.pool().late_gates; }))
            count = 1;
        pass(inputs, outputs, done, static_cast<int>(count));
        done += static_cast<int>(count);
    }
    handle_until(INT64_MAX);
}

void Runtime::tick() {
    if (parameters.is_moving())
        changes |= parameters.tick(context.frame);
    if (keyboard.is_gliding())
        keyboard.advance_glides(tick_frames);
}

void Runtime::handle(const Event& event) {
    // A change is smoothed only where it could be heard.
    Changes smoothed = context.plan.units.front().relevant_changes;
    if (std::ranges::any_of(banks, &VoiceBank::is_running))
        smoothed = change::all;
    if (context.frame == 0)
        smoothed = 0;
    const Changes before = changes;
    if (event.kind == Event::Kind::Parameter)
        changes |= parameters.set(event.id, event.value, context.frame, smoothed);
    else
        keyboard.handle(event, context.frame);
    if (event.kind == Event::Kind::Midi && (event.bytes[0] & 0xF0) == 0xB0 &&
        !keyboard.is_mpe_member(event.bytes[0] & 15))
        changes |=
            parameters.control(event.bytes[1] & 127, event.bytes[2] & 127, context.frame, smoothed);
    if (changes != before)
        top.mark_busy();
}

void Runtime::pass(const float* const* inputs, float* const* outputs, int first, int count) {
    top.prepare(changes);
    for (VoiceBank& bank : banks) {
        bank.prepare(changes & ~change::start);
        if (bank.is_running())
            top.mark_busy();
    }
    changes = 0;
    top.run(inputs, outputs, first, count);

    context.frame += count;
    for (VoiceBank& bank : banks)
        if (bank.pool().late_gates)
            bank.pool().close_late_gates();
    if (context.frame % sweep_frames != 0)
        return;
    for (VoiceBank& bank : banks)
        bank.retire(options.sleep);
    top.sweep();
}

} // namespace luthier

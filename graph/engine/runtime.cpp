#include "graph/engine/runtime.hpp"

#include "graph/system/system.hpp"
#include "graph/voices/midi_message.hpp"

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

Runtime::Runtime(const Plan& plan, std::span<const Segment> segments, const EngineOptions& chosen)
    : options(chosen), parameters(plan), notices(*plan.graph),
      switches(segments.size()), context{plan,     parameters,
                                         notices,  segments,
                                         switches, options.profile ? &profiler : nullptr},
      banks(make_banks(context, options)),
      keyboard(pools_of(banks),
               {plan.graph->rate, options.seed, options.mpe, options.tuning,
                std::ranges::count(plan.graph->parameters, cc::soft, &Parameter::cc) == 0}),
      top(context, options.seed, [this](int domain, const luthier_input* in, float* const* out) {
          return std::ranges::find(banks, domain, &VoiceBank::domain)->connect(in, out);
      }) {
    const FlushDenormals flush;
    context.top_slots = top.slots();
    context.top_news = top.news();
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
        const bool ticks =
            parameters.is_moving() || keyboard.is_gliding() || context.plan.top_level_ticks;
        const int grid = ticks ? tick_frames : max_frames;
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
    if (context.plan.top_level_ticks)
        changes |= change::tick;
    if (parameters.is_moving())
        changes |= parameters.tick(context.frame);
    if (keyboard.is_gliding())
        keyboard.advance_glides(tick_frames);
}

Parameters::Moment Runtime::moment(int channel) const {
    // A voice that begins in this very frame has yet to be heard.
    const auto sounds_there = [&](const Voice& voice) {
        return voice.phase != Voice::Phase::Free && voice.started < context.frame &&
               voice[NoteField::ControllerChannel] == channel;
    };
    return {context.frame, std::ranges::any_of(banks, &VoiceBank::is_running),
            channel != none && std::ranges::any_of(banks, [&](const VoiceBank& bank) {
                return std::ranges::any_of(bank.pool().voices(), sounds_there);
            })};
}

Changes Runtime::move_parameters(const Event& event, Channels::Set afresh) {
    if (event.kind == Event::Kind::Parameter)
        return parameters.set(event.id, event.value, moment(none));
    if (!parameters.follows_controllers())
        return 0;
    Changes moved = 0;
    const int channel = event.channel();
    for_each_lane(afresh, [&](int number) {
        const int each = channel / 16 * 16 + number;
        moved |= parameters.reset(each, event.kind == Event::Kind::System, moment(each));
    });
    if (event.kind == Event::Kind::Midi && (event.bytes[0] & 0xF0) == midi_status::controller &&
        keyboard.channels().master(channel) == channel)
        moved |= parameters.control(channel, keyboard.channels()[channel], event.bytes[1] & 127,
                                    moment(channel));
    return moved;
}

void Runtime::handle(const Event& event) {
    const Changes moved = move_parameters(event, keyboard.handle(event, context.frame));
    changes |= moved;
    if (moved != 0)
        top.mark_busy();
}

void Runtime::pass(const float* const* inputs, float* const* outputs, int first, int count) {
    top.prepare(changes);
    for (VoiceBank& bank : banks) {
        bank.prepare(changes & ~(change::start | change::tick));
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
    keyboard.lift_expired_keys(context.frame);
    for (VoiceBank& bank : banks)
        bank.retire(options.sleep);
    top.sweep();
}

} // namespace luthier

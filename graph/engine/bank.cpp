#include "graph/engine/bank.hpp"

#include "graph/engine/slot_cost.hpp"

#include <algorithm>
#include <utility>

namespace luthier {
namespace {

/// Less work than this is over before another thread could help.
constexpr double worth_sharing = 6e-6;

VoicePool make_pool(const Context& context, int index) {
    const Graph& graph = *context.plan.graph;
    const Domain& domain = graph.domains[index];
    return {domain.count, domain.legato, graph.rate,
            slot_cost(graph, context.parameters, domain.assign)};
}

} // namespace

Bank::Bank(const Context& context, int domain, const EngineOptions& options)
    : context_(context), domain_(domain), unit_(context.plan.units[domain]),
      kernels_(context.plan.kernels(unit_.lanes)), sleep_(options.sleep),
      pool_(make_pool(context, domain)) {
    const Domain& section = context.plan.graph->domains[domain];
    const std::size_t count = context.plan.group_count(domain);
    const int useful = (section.count + unit_.lanes - 1) / unit_.lanes;
    const int threads = options.profile ? 1 : std::clamp(options.threads, 1, useful);
    if (threads > 1)
        workers_ = std::make_unique<Workers>(threads, count);
    for (int worker = 0; worker < threads; ++worker)
        scratch_.emplace_back(unit_.scratch_size * sizeof(float));
    for (std::size_t i = 0; i < count; ++i)
        groups_.emplace_back(context, domain, scratch_.front().at<float>(), section.outputs.size());
    running_.reserve(count);
}

Call Bank::connect(const luthier_input* inputs, float* const* outputs) {
    inputs_ = inputs;
    outputs_ = outputs;
    block_.state = this;
    return {run_object<Bank>, &block_};
}

void Bank::warm_up() {
    if (unit_.lanes == 1)
        return; // a group of one lane never runs idle
    Voice idle;
    idle.set(NoteField::Key, 69);
    idle.set(NoteField::Freq, 440);
    idle.set(NoteField::Channel, 1);
    Group& first = groups_.front().group;
    for (int lane = 0; lane < unit_.lanes; ++lane) {
        first.restart(lane, 0);
        first.settle(lane, idle.note, change::all, 0);
    }
    const Carry everything{0, 0, unit_.state_size};
    for (std::size_t i = 1; i < groups_.size(); ++i)
        groups_[i].group.copy_from(first, {&everything, 1});
}

std::span<Voice> Bank::voices_of(int index) {
    const std::span<Voice> all = pool_.voices();
    const std::size_t first = std::min<std::size_t>(index * unit_.lanes, all.size());
    return all.subspan(first, std::min<std::size_t>(unit_.lanes, all.size() - first));
}

void Bank::prepare(Changes parameters) {
    if ((parameters & unit_.heard) == 0 && !pool_.changed)
        return;
    pool_.changed = false;
    for (const int index : running_)
        if (voices_of(index).empty())
            groups_[index].group.set_active(0);
    running_.clear();
    for (int index = 0; !voices_of(index).empty(); ++index) {
        Lanes& lanes = groups_[index];
        std::uint32_t sounding = 0;
        std::uint32_t bit = 1;
        lanes.stale = 0;
        for (Voice& voice : voices_of(index)) {
            if (voice.restarts)
                lanes.faulted &= ~bit;
            if (voice.phase != Voice::Phase::Free && (lanes.faulted & bit) == 0) {
                sounding |= bit;
                voice.changes |= parameters;
                lanes.stale |= voice.changes != 0 || voice.gain_frames != none ? bit : 0;
            }
            bit <<= 1U;
        }
        lanes.group.set_active(sounding);
        if (sounding != 0)
            running_.push_back(index);
    }
}

void Bank::settle(Lanes& lanes, std::span<Voice> voices) {
    for_each_lane(std::exchange(lanes.stale, 0), [&](int lane) {
        Voice& voice = voices[lane];
        if (std::exchange(voice.restarts, false)) {
            lanes.group.restart(lane, voice.seed);
            lanes.loud &= ~(1U << lane);
        }
        if (voice.changes != 0)
            lanes.group.settle(lane, voice.note, std::exchange(voice.changes, 0), offset_);
        if (voice.gain_frames != none) {
            retarget(lanes.group.gain(), lane, voice.gain, voice.gain_frames);
            lanes.gain_frames = std::max(lanes.gain_frames, std::exchange(voice.gain_frames, none));
        }
    });
}

void Bank::mix(Lanes& lanes, float* scratch) {
    const Wired& program = lanes.group.program();
    luthier_input gain{lanes.group.gain().target, 0};
    if (lanes.gain_frames > 0) {
        float* buffer =
            scratch + context_.plan.programs[domain_].buffer_count * unit_.buffer_size();
        const luthier_block block{.state = &lanes.group.gain(), .outputs = &buffer};
        kernels_.ramp(&block, offset_, frames_);
        gain = {buffer, 1};
        lanes.gain_frames -= static_cast<int>(frames_);
    } else if (unit_.lanes == 1) { // a steady value fills a vector
        std::fill_n(lanes.group.gain().target + 1, max_lanes - 1, *gain.samples);
    }
    const auto mix_frames = [&](std::int64_t from, std::int64_t until) {
        const auto skip = [&](luthier_input input) {
            return luthier_input{input.samples + from * input.stride * unit_.lanes, input.stride};
        };
        std::uint32_t wild = 0;
        for (std::size_t i = 0; i < program.outputs.size(); ++i) {
            const Levels levels =
                kernels_.mix(skip(program.outputs[i]), skip(gain), lanes.group.active(),
                             static_cast<int>(until - from), &lanes.mixed[i * max_frames + from]);
            lanes.loud |= levels.loud;
            wild |= levels.wild;
        }
        return wild;
    };
    const std::int64_t end = offset_ + frames_;
    if ((mix_frames(offset_, end) | program.faults->lanes) == 0)
        return;
    // A lane that faults is heard up to that frame, so the run is mixed again, in pieces.
    program.output_check(offset_, frames_);
    for (std::int64_t from = offset_; from < end;) {
        const std::int64_t until = std::min(end, silence_faults(lanes, from));
        mix_frames(from, until);
        from = until;
    }
}

std::int64_t Bank::silence_faults(Lanes& lanes, std::int64_t frame) {
    Faults& faults = *lanes.group.program().faults;
    std::int64_t next = INT64_MAX;
    for_each_lane(faults.lanes, [&](int lane) {
        Notice& fault = faults.first[lane];
        if (fault.frame > frame) {
            next = std::min(next, fault.frame);
            return;
        }
        fault.frame += context_.frame;
        context_.notices.post(fault);
        faults.lanes &= ~(1U << lane);
        lanes.faulted |= 1U << lane;
        lanes.group.set_active(lanes.group.active() & ~lanes.faulted);
    });
    return next;
}

void Bank::run_group(int index, int worker) {
    Lanes& lanes = groups_[index];
    float* scratch = scratch_[worker].at<float>();
    lanes.group.use_scratch(scratch);
    if (lanes.stale != 0)
        settle(lanes, voices_of(index));
    const Wired& program = lanes.group.program();
    if (lanes.group.active() != 0) {
        for (std::size_t i = 0; i < program.sources.size(); ++i)
            kernels_.spread(inputs_[i].samples + offset_, static_cast<int>(frames_),
                            program.sources[i] + offset_ * unit_.lanes);
        program.run(offset_, frames_);
    }
    mix(lanes, scratch);
}

// Which thread runs a group changes no sample, so that choice may go by the clock.
void Bank::run_groups() {
    const auto count = static_cast<int>(running_.size());
    const bool may_share = workers_ && count > 1;
    const double work = static_cast<double>(frames_) * count;
    // A pass that is measured runs on one thread, so heavy work is measured seldom.
    const bool heavy = seconds_per_frame_ * work > 10 * worth_sharing;
    const bool measures = may_share && passes_++ % (heavy ? 1024 : 64) == 0;
    if (may_share && !measures && seconds_per_frame_ * work > worth_sharing)
        return workers_->run(
            count,
            [](void* context, int task, int worker) {
                Bank& bank = *static_cast<Bank*>(context);
                bank.run_group(bank.running_[task], worker);
            },
            this);
    const double start = measures ? Profiler::now() : 0;
    for (const int index : running_)
        run_group(index, 0);
    if (measures)
        seconds_per_frame_ = (Profiler::now() - start) / work;
}

void Bank::run(std::uint32_t offset, std::uint32_t frames) {
    offset_ = offset;
    frames_ = frames;
    run_groups();
    for (std::size_t i = 0; i < context_.plan.graph->domains[domain_].outputs.size(); ++i) {
        if (outputs_[i] == nullptr)
            continue;
        float* sum = outputs_[i] + offset;
        std::fill_n(sum, frames, 0.0F);
        for (const int index : running_)
            kernels_.accumulate(&groups_[index].mixed[i * max_frames + offset],
                                static_cast<int>(frames), sum);
    }
}

void Bank::sweep(std::int64_t frame) {
    const double least_quiet = quiet_seconds * context_.plan.graph->rate;
    for (int index = 0; !voices_of(index).empty(); ++index) {
        Lanes& lanes = groups_[index];
        const std::uint32_t loud = std::exchange(lanes.loud, 0);
        const std::uint32_t faulted = std::exchange(lanes.faulted, 0);
        int lane = 0;
        for (Voice& voice : voices_of(index)) {
            bool ends = voice.phase != Voice::Phase::Free && ((faulted >> lane) & 1U) != 0;
            if (voice.phase == Voice::Phase::Fading) {
                ends = ends || frame >= voice.since;
            } else if (voice.phase == Voice::Phase::Released && sleep_ && !ends) {
                voice.quiet = ((loud >> lane) & 1U) != 0 ? 0 : voice.quiet + sweep_frames;
                const double beyond = static_cast<double>(voice.quiet) - least_quiet;
                ends = beyond >= 0 && beyond >= lanes.group.tail(lane);
            }
            if (ends)
                pool_.free(voice);
            ++lane;
        }
    }
}

void Bank::adopt(const Bank& old, std::span<const Carry> carried) {
    pool_.adopt(old.pool_, context_.frame);
    for (int index = 0; !voices_of(index).empty(); ++index) {
        Lanes& lanes = groups_[index];
        int lane = 0;
        for (Voice& voice : voices_of(index)) {
            if (voice.phase != Voice::Phase::Free) {
                lanes.group.restart(lane, voice.seed);
                retarget(lanes.group.gain(), lane, voice.gain, 0);
                voice.changes |= change::start;
            }
            ++lane;
        }
        if (old.unit_.lanes != unit_.lanes)
            continue;
        const Lanes& before = old.groups_[index];
        if (before.group.active() != 0)
            lanes.group.copy_from(before.group, carried);
        lanes.faulted = before.faulted;
        lanes.loud = before.loud;
        lanes.gain_frames = before.gain_frames;
    }
    for (const int index : old.running_)
        if (index < std::ssize(groups_))
            running_.push_back(index);
}

} // namespace luthier

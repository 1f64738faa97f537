#include "graph/engine/voice_bank.hpp"

#include "graph/engine/controls.hpp"
#include "graph/engine/retirement.hpp"

#include <algorithm>

namespace luthier {
namespace {

VoicePool make_pool(const Context& context, int index) {
    const Graph& graph = *context.plan.graph;
    const Domain& domain = graph.domains[index];
    const Unit& unit = context.plan.units[index];
    return {domain.count, unit.capacity, domain.legato, graph.rate, slot_cost(context, unit)};
}

/// No more than one for each group that the voices can fill.
int useful_threads(const Plan& plan, int domain, int threads) {
    const int lanes = plan.units[domain].lanes;
    return std::clamp(threads, 1, (plan.graph->domains[domain].count + lanes - 1) / lanes);
}

} // namespace

VoiceBank::VoiceBank(const Context& context, int domain, int threads)
    : domain_(domain), unit_(context.plan.units[domain]),
      kernels_(context.plan.kernels(unit_.lanes)), pool_(make_pool(context, domain)),
      sharing_(useful_threads(context.plan, domain, threads), context.plan.group_count(domain)) {
    for (int worker = 0; worker < sharing_.threads(); ++worker)
        scratch_.emplace_back(unit_.scratch_size * sizeof(float));
    for (std::size_t i = 0; i < context.plan.group_count(domain); ++i)
        groups_.emplace_back(context, domain, scratch_.front().at<float>());
    running_.reserve(groups_.size());
}

Call VoiceBank::connect(const luthier_input* inputs, float* const* outputs) {
    inputs_ = inputs;
    outputs_ = {outputs, groups_.front().group.program().outputs.size()};
    block_.state = this;
    return {run_object<VoiceBank>, &block_};
}

void VoiceBank::warm_up() {
    if (unit_.lanes == 1)
        return; // a group of one lane never runs idle
    Voice idle;
    idle.set(NoteField::Key, 69);
    idle.set(NoteField::Freq, 440);
    idle.set(NoteField::Channel, 1);
    Group& first = groups_.front().group;
    for (int lane = 0; lane < unit_.lanes; ++lane) {
        first.restart(lane, 0);
        update_controls(first, lane, idle.note, change::all, 0);
    }
    const Carry everything{0, 0, unit_.state_size};
    for (std::size_t i = 1; i < groups_.size(); ++i)
        groups_[i].group.copy_from(first, {&everything, 1});
}

std::span<Voice> VoiceBank::voices_of(int index) {
    const std::span<Voice> all = pool_.voices();
    const std::size_t first = std::min<std::size_t>(index * unit_.lanes, all.size());
    return all.subspan(first, std::min<std::size_t>(unit_.lanes, all.size() - first));
}

void VoiceBank::prepare(Changes parameters) {
    if ((parameters & unit_.relevant_changes) == 0 && !pool_.changed)
        return;
    pool_.changed = false;
    for (const int index : running_)
        if (voices_of(index).empty())
            groups_[index].group.set_active(0);
    running_.clear();
    for (int index = 0; !voices_of(index).empty(); ++index)
        if (groups_[index].prepare(voices_of(index), parameters))
            running_.push_back(index);
}

void VoiceBank::run(std::uint32_t offset, std::uint32_t frames) {
    offset_ = offset;
    frames_ = frames;
    const auto run_group = [](void* context, int task, int worker) {
        VoiceBank& bank = *static_cast<VoiceBank*>(context);
        const int index = bank.running_[task];
        bank.groups_[index].run(bank.voices_of(index), bank.inputs_, bank.offset_, bank.frames_,
                                bank.scratch_[worker].at<float>());
    };
    sharing_.run(static_cast<int>(running_.size()), frames, run_group, this);
    for (std::size_t i = 0; i < outputs_.size(); ++i) {
        if (outputs_[i] == nullptr)
            continue;
        float* sum = outputs_[i] + offset;
        std::fill_n(sum, frames, 0.0F);
        for (const int index : running_)
            kernels_.accumulate(groups_[index].mixer.sum(i) + offset, static_cast<int>(frames),
                                sum);
    }
}

void VoiceBank::retire(bool when_silent) {
    for (int index = 0; !voices_of(index).empty(); ++index)
        retire_voices(groups_[index], voices_of(index), pool_, when_silent);
}

} // namespace luthier

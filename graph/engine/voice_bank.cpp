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
    return {domain.count,
            unit.capacity,
            domain.legato,
            graph.rate,
            {note_rule(context, unit.assign), note_rule(context, unit.notes),
             note_rule(context, unit.glide)}};
}

/// No more than one for each group that the voices can fill.
int useful_threads(const Plan& plan, int domain, int threads) {
    const int lanes = plan.units[domain].lanes;
    return std::clamp(threads, 1, (plan.graph->domains[domain].count + lanes - 1) / lanes);
}

bool has_team(const Context& context, int domain) {
    return std::ranges::any_of(context.segments, [&](const Segment& segment) {
        return segment.domain == domain && segment.team;
    });
}

} // namespace

VoiceBank::VoiceBank(const Context& context, int domain, int threads)
    : domain_(domain), unit_(context.plan.units[domain]),
      kernels_(context.plan.kernels(unit_.lanes)), pool_(make_pool(context, domain)),
      sharing_(useful_threads(context.plan, domain, threads), context.plan.group_count(domain)),
      largest_team_(has_team(context, domain) ? largest_team : 1) {
    for (std::size_t i = 0; i < sharing_.threads() * largest_team_; ++i)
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
        finish_controls(first, lane);
    }
    for (std::size_t i = 1; i < groups_.size(); ++i)
        groups_[i].group.copy_from(first);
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

void VoiceBank::run_task(int task, int worker) {
    const std::size_t first = task * team_size_;
    const std::size_t size = std::min(team_size_, running_.size() - first);
    const auto scratch = [&](std::size_t i) {
        return scratch_[worker * largest_team_ + i].at<float>();
    };
    std::array<const Wired*, largest_team> programs{};
    std::size_t count = 0;
    for (std::size_t i = 0; i < size; ++i)
        if (const int index = running_[first + i];
            groups_[index].begin(voices_of(index), inputs_, offset_, frames_, scratch(i)))
            programs[count++] = &groups_[index].group.program();
    if (count == 1)
        programs.front()->run(offset_, frames_);
    else if (count > 1)
        run_team(std::span(programs).first(count), offset_, frames_);
    for (std::size_t i = 0; i < size; ++i)
        groups_[running_[first + i]].mix(offset_, frames_, scratch(i));
}

// Only the voices that have controls which follow signals need to stop at each tick.
void VoiceBank::run(std::uint32_t offset, std::uint32_t frames) {
    if ((unit_.relevant_changes & change::tick) == 0 || running_.empty())
        return run_groups(offset, frames);
    const std::int64_t first_frame = groups_.front().group.context().frame;
    for (const std::uint32_t end = offset + frames; offset < end; offset += frames) {
        const auto since_tick = static_cast<std::uint32_t>((first_frame + offset) % tick_frames);
        if (since_tick == 0)
            for (const int index : running_)
                groups_[index].tick(voices_of(index));
        frames = std::min(end - offset, tick_frames - since_tick);
        run_groups(offset, frames);
    }
}

void VoiceBank::run_groups(std::uint32_t offset, std::uint32_t frames) {
    offset_ = offset;
    frames_ = frames;
    // Smaller teams, if that gives each thread one.
    const std::size_t threads = sharing_.threads();
    team_size_ =
        std::clamp<std::size_t>((running_.size() + threads - 1) / threads, 1, largest_team_);
    sharing_.run(
        static_cast<int>((running_.size() + team_size_ - 1) / team_size_), frames,
        [](void* bank, int task, int worker) {
            static_cast<VoiceBank*>(bank)->run_task(task, worker);
        },
        this);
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

#include "graph/engine/controls.hpp"

#include "graph/limits.hpp"

#include <algorithm>
#include <cmath>

namespace luthier {
namespace {

const Parameters::Line& line_of(const Context& context, const ControlStep& step,
                                const NoteValues& note) {
    return context.parameters.line(
        step.index, static_cast<int>(note[static_cast<int>(NoteField::ControllerChannel)]));
}

/// What a Compute step gives, short of what needs a group: a latch holds nothing here.
double evaluate_step(const Context& context, const ControlStep& step, const double* slots,
                     const NoteValues& note) {
    switch (step.op) {
    case Op::Parameter:
        return line_of(context, step, note).value;
    case Op::ParameterTarget:
        return line_of(context, step, note).target;
    case Op::Note:
        return note[step.index];
    default:
        return context.plan.graph->evaluate(step.op, step.index, slots[step.args[0]],
                                            slots[step.args[1]], slots[step.args[2]]);
    }
}

/// One lane's open update, at one frame.
class ControlUpdate {
public:
    ControlUpdate(Group& group, int lane, std::uint32_t offset)
        : group_(group), context_(group.context()), graph_(*context_.plan.graph),
          slots_(group.slots(lane)), jumped_(group.jumped(lane)), lane_(lane),
          note_(*group.open_update(lane).note), changes_(group.open_update(lane).changes),
          offset_(offset) {}

    void run(std::size_t round) {
        const Unit& unit = group_.unit();
        if (round + 2 == unit.rounds.size())
            group_.open_update(lane_) = {};
        for (const ControlStep& step :
             std::span(unit.controls).first(unit.rounds[round + 1]).subspan(unit.rounds[round])) {
            if ((step.changes & changes_) == 0)
                continue;
            switch (step.kind) {
            case ControlStep::Kind::Compute:
                slots_[step.target] = compute(step);
                jumped_[step.target] = has_jumped(step);
                break;
            case ControlStep::Kind::Import:
                slots_[step.target] = context_.top_slots[step.index];
                jumped_[step.target] = context_.top_jumped[step.index];
                break;
            case ControlStep::Kind::Update:
                update_node(step.index);
                break;
            case ControlStep::Kind::Steady:
                set_steady(step);
                break;
            case ControlStep::Kind::Ramp:
                aim_ramp(step);
                break;
            }
        }
    }

private:
    double compute(const ControlStep& step) {
        const double a = slots_[step.args[0]];
        if (step.op == Op::Latch) {
            std::optional<double>& held = group_.state<std::optional<double>>(step.offset)[lane_];
            return *(held = held.value_or(a));
        }
        if (step.op == Op::Sample) {
            SampledControl& sampled = group_.state<SampledControl>(step.offset)[lane_];
            if (!sampled.held || (changes_ & step.changes & change::tick) != 0)
                sampled.held = sampled.seen.value_or(a);
            return *sampled.held;
        }
        if (step.op != Op::Speed)
            return evaluate_step(context_, step, slots_, note_);
        if (!(a >= limits::min_speed && a <= limits::max_speed))
            report({.kind = Notice::Kind::Clamped, .domain = step.index, .value = a});
        // The clock's memory was sized for this range, which NaN is outside of.
        const Interval range = graph_.values[graph_.domains[step.index].speed].range;
        return a >= range.low ? std::min(a, range.high) : range.low;
    }

    [[nodiscard]] std::uint8_t has_jumped(const ControlStep& step) const {
        if (step.op == Op::Note)
            return (changes_ & change::note(static_cast<NoteField>(step.index))) != 0 ? 1 : 0;
        if (step.op == Op::Parameter)
            return line_of(context_, step, note_).jumped == context_.frame ? 1 : 0;
        if (step.op == Op::Sample)
            return (changes_ & step.changes & change::tick) != 0 ? 1 : 0;
        if (step.op == Op::Latch || step.op == Op::ParameterTarget)
            return 0;
        return jumped_[step.args[0]] | jumped_[step.args[1]] | jumped_[step.args[2]];
    }

    /// A control as its node may have it: finite, and within the port's range.
    double within_range(double value, int node, int input) {
        const luthier_port& port = graph_.nodes[node].type->inputs[input];
        if ((value >= port.min && value <= port.max && std::isfinite(value)) ||
            port.kind == LUTHIER_SETTING || port.kind == LUTHIER_CHOICE)
            return value;
        const double nearest = std::clamp(value, port.min, port.max);
        const bool usable = std::isfinite(nearest);
        report({usable ? Notice::Kind::Clamped : Notice::Kind::Fault, 0, node, input, 0, value});
        return usable ? nearest : std::clamp(port.default_value, port.min, port.max);
    }

    /// Brings the copy of a list that update() gets up to date, and says whether it has changed.
    bool take_entries(const LiveList& list, int node, std::uint8_t& jumped) {
        if ((list.changes & changes_) == 0)
            return false;
        bool changed = false;
        double* seen = slots_ + list.first_slot;
        for (const int slot : list.entry_slots) {
            const double value = within_range(slots_[slot], node, list.input);
            jumped |= jumped_[slot];
            changed = changed || value != *seen;
            *seen++ = value;
        }
        return changed;
    }

    void update_node(int node) {
        const PlacedNode& placed = context_.plan.nodes[node];
        const std::vector<luthier_port>& ports = graph_.nodes[node].type->inputs;
        double* seen = slots_ + placed.first_slot;
        const auto count = static_cast<int>(ports.size());
        bool changed = (changes_ & change::start) != 0 || seen[count] != slots_[placed.rate_slot];
        seen[count] = slots_[placed.rate_slot];
        std::uint8_t jumped = jumped_[placed.rate_slot];
        for (int i = 0; i < count; ++i) {
            const int slot = placed.input_slots[i];
            jumped |= slot != none ? jumped_[slot] : std::uint8_t{0};
            const double value =
                slot != none ? within_range(slots_[slot], node, i) : ports[i].default_value;
            changed = changed || value != seen[i];
            seen[i] = value;
        }
        for (const LiveList& list : placed.lists)
            changed = take_entries(list, node, jumped) || changed;
        if (!changed)
            return;
        std::array<const double*, LUTHIER_MAX_PORTS>
            lists; // only the first few are filled and read
        std::fill_n(lists.begin(), count, nullptr);
        for (const LiveList& list : placed.lists)
            lists[list.input] =
                list.entry_slots.empty()
                    ? graph_.tables[graph_.nodes[node].inputs[list.input].table].cells.data()
                    : slots_ + list.first_slot;
        std::fill_n(&jumped_[placed.first_slot + count + 1], graph_.nodes[node].outputs.size(),
                    jumped);
        const luthier_update given{sizeof given,     static_cast<std::uint32_t>(lane_),
                                   seen[count],      seen,
                                   seen + count + 1, lists.data()};
        if (const char* text = placed.kernel->update(group_.block(placed), &given))
            report({.kind = Notice::Kind::NodeWarning, .node = node, .text = text});
    }

    void set_steady(const ControlStep& step) {
        const auto value = static_cast<float>(slots_[step.args[0]]);
        if (group_.unit().lanes == 1)
            std::fill_n(group_.state<float>(step.offset), max_lanes, value);
        else
            group_.state<float>(step.offset)[lane_] = value;
    }

    void aim_ramp(const ControlStep& step) {
        Ramp& ramp = *group_.state<Ramp>(step.offset);
        const auto value = static_cast<float>(slots_[step.args[0]]);
        if (ramp.started[lane_] && value == ramp.target[lane_])
            return;
        const bool jumps = jumped_[step.args[0]] != 0;
        const double until_tick =
            static_cast<double>(tick_frames - (context_.frame + offset_) % tick_frames) /
            graph_.rate;
        retarget(ramp, lane_, value,
                 jumps ? 0 : static_cast<int>(std::lround(until_tick * slots_[step.args[1]])));
    }

    void report(Notice notice) const {
        if (((group_.active() >> lane_) & 1U) == 0)
            return;
        notice.frame = offset_ + (notice.kind == Notice::Kind::Fault ? 0 : context_.frame);
        if (notice.kind == Notice::Kind::Fault)
            group_.program().faults->note(lane_, notice);
        else
            context_.notices.post(notice);
    }

    Group& group_;
    const Context& context_;
    const Graph& graph_;
    double* slots_;
    std::span<std::uint8_t> jumped_;
    int lane_;
    const NoteValues& note_;
    Changes changes_;
    std::uint32_t offset_;
};

} // namespace

void update_controls(Group& group, int lane, const NoteValues& note, Changes changes,
                     std::uint32_t offset) {
    group.open_update(lane) = {&note, group.open_update(lane).changes | changes};
    std::ranges::fill(group.jumped(lane), 0);
    ControlUpdate(group, lane, offset).run(0);
}

void finish_controls(Group& group, int lane) {
    for (std::size_t round = 1; round + 1 < group.unit().rounds.size(); ++round)
        ControlUpdate(group, lane, 0).run(round);
}

void SampleRunner::run(std::uint32_t offset, std::uint32_t frames) const {
    const Unit& unit = group->unit();
    const std::size_t frame = round > 0 ? offset : offset + frames - 1;
    for_each_lane(group->active(), [&](int lane) {
        if (round > 0 && group->open_update(lane).changes == 0)
            return;
        for (const Taken& taken : signals) {
            // The signal's bounds were worked out in double, and sizes may depend on them.
            const double x = taken.signal->samples[frame * unit.lanes + lane];
            taken.controls[lane].seen = std::clamp(x, taken.range.low, taken.range.high);
        }
        if (round > 0)
            ControlUpdate(*group, lane, offset).run(round);
    });
}

NoteRule note_rule(const Context& context, const ControlFormula& formula) {
    if (formula.slots.empty())
        return nullptr;
    return [&context, &formula, slots = formula.slots](const NoteValues& note) mutable {
        for (const ControlStep& step : formula.steps)
            slots[step.target] = evaluate_step(context, step, slots.data(), note);
        return slots.back();
    };
}

void retarget(Ramp& ramp, int lane, float value, int frames) {
    const float now = ramp.target[lane] - ramp.step[lane] * ramp.remaining[lane];
    const bool jumps = frames == 0 || !ramp.started[lane] || !std::isfinite(now);
    ramp.target[lane] = value;
    ramp.step[lane] = jumps ? 0 : (value - now) / static_cast<float>(frames);
    ramp.remaining[lane] = jumps ? 0 : static_cast<float>(frames);
    ramp.started[lane] = true;
}

} // namespace luthier

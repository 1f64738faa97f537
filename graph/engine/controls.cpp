#include "graph/engine/controls.hpp"

#include "graph/limits.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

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
          slots_(group.slots(lane)), news_(group.news(lane)), lane_(lane),
          note_(*group.open_update(lane).note), changes_(group.open_update(lane).changes),
          offset_(offset) {}

    void run(std::size_t round) {
        const Unit& unit = group_.unit();
        for (const ControlRun& run : unit.rounds[round])
            if ((run.changes & changes_) != 0)
                for (const ControlStep& step :
                     std::span(unit.controls).subspan(run.first, run.count))
                    if ((step.changes & changes_) != 0)
                        take(step);
    }

private:
    void take(const ControlStep& step) {
        switch (step.kind) {
        case ControlStep::Kind::Compute:
            return compute(step);
        case ControlStep::Kind::Import:
            return set(step, context_.top_slots[step.index],
                       (context_.top_news[step.index] & Jumped) != 0);
        case ControlStep::Kind::Update:
            return update_node(step.index);
        case ControlStep::Kind::Steady:
            return set_steady(step);
        case ControlStep::Kind::Ramp:
            return aim_ramp(step);
        }
    }

    [[nodiscard]] bool starts() const { return (changes_ & change::start) != 0; }

    void set(const ControlStep& step, double value, bool jumped) {
        const bool changed = std::bit_cast<std::uint64_t>(value) !=
                             std::bit_cast<std::uint64_t>(slots_[step.target]);
        slots_[step.target] = value;
        news_[step.target] =
            static_cast<std::uint8_t>((jumped ? Jumped : 0) | (changed ? Changed : 0));
    }

    void compute(const ControlStep& step) {
        const double a = slots_[step.args[0]];
        if (step.op == Op::Sample)
            return sample(step, a);
        if (step.op == Op::Latch) {
            std::optional<double>& held = group_.state<std::optional<double>>(step.offset)[lane_];
            return set(step, *(held = held.value_or(a)), false);
        }
        if (step.op < Op::Latch)
            return set(step, evaluate_step(context_, step, slots_, note_), source_has_jumped(step));
        const int news = news_[step.args[0]] | news_[step.args[1]] | news_[step.args[2]];
        set(step,
            (news & Changed) == 0 && !starts() ? slots_[step.target]
            : step.op == Op::Speed             ? speed(step, a)
                                               : evaluate_step(context_, step, slots_, note_),
            (news & Jumped) != 0);
    }

    void sample(const ControlStep& step, double at_rest) {
        SampledControl& sampled = group_.state<SampledControl>(step.offset)[lane_];
        const double seen = sampled.seen.value_or(at_rest);
        const bool moves = !sampled.held ||
                           ((changes_ & step.changes & change::tick) != 0 && *sampled.held != seen);
        if (moves)
            sampled.held = seen;
        set(step, *sampled.held, moves);
    }

    [[nodiscard]] double speed(const ControlStep& step, double wanted) const {
        if (!(wanted >= limits::min_speed && wanted <= limits::max_speed))
            report({.kind = Notice::Kind::Clamped, .domain = step.index, .value = wanted});
        // The clock's memory was sized for this range, which NaN is outside of.
        const Interval range = graph_.values[graph_.domains[step.index].speed].range;
        return wanted >= range.low ? std::min(wanted, range.high) : range.low;
    }

    [[nodiscard]] bool source_has_jumped(const ControlStep& step) const {
        if (step.op == Op::Note)
            return (changes_ & change::note(static_cast<NoteField>(step.index))) != 0;
        return step.op == Op::Parameter && line_of(context_, step, note_).jumped == context_.frame;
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

    [[nodiscard]] int news_of(std::span<const int> slots) const {
        int news = 0;
        for (const int slot : slots)
            news |= slot != none ? news_[slot] : 0;
        return news;
    }

    /// Brings the node's own copy of its inputs up to date, and says whether it has changed.
    bool take_inputs(int node) {
        const PlacedNode& placed = context_.plan.nodes[node];
        const std::vector<luthier_port>& ports = graph_.nodes[node].type->inputs;
        bool changed = false;
        double* seen = slots_ + placed.first_slot;
        const auto see = [&](double value) {
            changed = std::exchange(*seen++, value) != value || changed;
        };
        for (int i = 0; i < std::ssize(ports); ++i)
            see(placed.input_slots[i] != none ? within_range(slots_[placed.input_slots[i]], node, i)
                                              : ports[i].default_value);
        see(slots_[placed.rate_slot]);
        for (const LiveList& list : placed.lists) {
            seen = slots_ + list.first_slot;
            if ((list.changes & changes_) != 0)
                for (const int slot : list.entry_slots)
                    see(within_range(slots_[slot], node, list.input));
        }
        return changed;
    }

    void update_node(int node) {
        const PlacedNode& placed = context_.plan.nodes[node];
        int news = news_[placed.rate_slot] | news_of(placed.input_slots);
        for (const LiveList& list : placed.lists)
            news |= (list.changes & changes_) != 0 ? news_of(list.entry_slots) : 0;
        if ((news & Changed) == 0 && !starts())
            return;
        if (!take_inputs(node) && !starts())
            return;
        double* seen = slots_ + placed.first_slot;
        const std::size_t count = placed.input_slots.size();
        std::array<const double*, LUTHIER_MAX_PORTS>
            lists; // only the first few are filled and read
        std::fill_n(lists.begin(), count, nullptr);
        for (const LiveList& list : placed.lists)
            lists[list.input] =
                list.entry_slots.empty()
                    ? graph_.tables[graph_.nodes[node].inputs[list.input].table].cells.data()
                    : slots_ + list.first_slot;
        std::fill_n(&news_[placed.first_slot + count + 1], graph_.nodes[node].outputs.size(),
                    static_cast<std::uint8_t>(news | Changed));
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
        const bool jumps = (news_[step.args[0]] & Jumped) != 0;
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
    std::span<std::uint8_t> news_;
    int lane_;
    const NoteValues& note_;
    Changes changes_;
    std::uint32_t offset_;
};

} // namespace

void update_controls(Group& group, int lane, const NoteValues& note, Changes changes,
                     std::uint32_t offset) {
    Group::OpenUpdate& open = group.open_update(lane);
    // A late control is taken without a look at whether it has moved.
    open = {&note, open.changes | changes, group.unit().has_late_samples};
    std::ranges::fill(group.news(lane), 0);
    ControlUpdate(group, lane, offset).run(0);
    if (group.unit().rounds.size() == 1)
        open = {};
}

void finish_controls(Group& group, int lane) {
    for (std::size_t round = 1; round < group.unit().rounds.size(); ++round)
        ControlUpdate(group, lane, 0).run(round);
    group.open_update(lane) = {};
}

void SampleRunner::run(std::uint32_t offset, std::uint32_t frames) const {
    const Unit& unit = group->unit();
    const std::size_t frame = round > 0 ? offset : offset + frames - 1;
    for_each_lane(group->active(), [&](int lane) {
        Group::OpenUpdate& open = group->open_update(lane);
        if (round > 0 && open.changes == 0)
            return;
        for (const Taken& taken : signals) {
            // The signal's bounds were worked out in double, and sizes may depend on them.
            const double x = taken.signal->samples[frame * unit.lanes + lane];
            SampledControl& control = taken.controls[lane];
            control.seen = std::clamp(x, taken.range.low, taken.range.high);
            open.signals_moved =
                open.signals_moved || (taken.ticks && control.seen != control.held);
        }
        if (round > 0 && (open.signals_moved || open.changes != change::tick))
            ControlUpdate(*group, lane, offset).run(round);
        if (round + 1 == std::ssize(unit.rounds))
            open = {};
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

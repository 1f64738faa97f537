// Turns each unit's controls into a straight list of steps.
#include "graph/plan/plan.hpp"

#include <algorithm>

namespace luthier {
namespace {

ControlFormula plan_formula(const Graph& graph, ValueId result) {
    const std::vector<ValueId> order = graph.ancestry(result);
    ControlFormula formula;
    for (const ValueId id : order) {
        const Value& value = graph.values[id];
        ControlStep step{
            .op = value.op, .target = static_cast<int>(formula.slots.size()), .index = value.index};
        for (std::size_t i = 0; i < 3; ++i)
            step.args[i] =
                static_cast<int>(std::ranges::lower_bound(order, value.args[i]) - order.begin());
        formula.slots.push_back(value.number);
        if (value.op != Op::Constant)
            formula.steps.push_back(step);
    }
    return formula;
}

/// By parameter: whether it reaches a node, a signal or a clock of the top level.
std::vector<bool> find_read_outside_voices(const Plan& plan) {
    const Unit& top = plan.units.front();
    std::vector<bool> parameters(plan.graph->parameters.size());
    std::vector<bool> read(top.slots.size());
    for (const int clock : top.clocks)
        read[top.slot_of.at(plan.graph->domains[clock].speed)] = true;
    for (std::size_t i = top.controls.size(); i-- > 0;) {
        const ControlStep* step = &top.controls[i];
        if (step->kind == ControlStep::Kind::Update) {
            read[plan.nodes[step->index].rate_slot] = true;
            for (const int slot : plan.nodes[step->index].input_slots)
                if (slot != none)
                    read[slot] = true;
            for (const LiveList& list : plan.nodes[step->index].lists)
                for (const int slot : list.entry_slots)
                    read[slot] = true;
        } else if (step->kind != ControlStep::Kind::Compute) {
            read[step->args[0]] = true;
        } else if (read[step->target] && step->op == Op::Parameter) {
            parameters[step->index] = true;
        } else if (read[step->target]) {
            for (const int slot : step->args)
                read[slot] = true;
        }
    }
    return parameters;
}

class ControlPlanner {
public:
    explicit ControlPlanner(Plan& plan) : plan_(plan), graph_(*plan.graph) {}

    void plan() {
        const auto values = static_cast<int>(graph_.values.size());
        for (const int vertex : plan_.triggers.order)
            if (vertex >= values)
                add_update(vertex - values);
            else if (graph_.values[vertex].op != Op::NodeOutput)
                add_value(graph_.values[vertex].domain, vertex);
        for (int owner = 0; owner < std::ssize(plan_.units); ++owner) {
            Unit& unit = plan_.units[owner];
            unit.assign = plan_formula(graph_, graph_.domains[owner].assign);
            unit.notes = plan_formula(graph_, graph_.domains[owner].notes);
            unit.glide = plan_formula(graph_, graph_.domains[owner].glide);
            for (const auto& [id, offset] : unit.steady)
                add_use(owner, ControlStep::Kind::Steady, id, id, offset);
            for (const auto& [key, offset] : unit.ramps)
                add_use(owner, ControlStep::Kind::Ramp, key.second, graph_.domains[key.first].rate,
                        offset);
            for (const int clock : unit.clocks) {
                slot(owner, graph_.domains[clock].speed);
                unit.relevant_changes |= plan_.triggers.changes[graph_.domains[clock].speed];
            }
            order_by_round(unit, plan_.triggers.rounds.samples[owner].size());
            unit.has_late_samples = !plan_.triggers.rounds.samples[owner].front().empty();
        }
    }

private:
    static int add_slots(Unit& unit, std::size_t count) {
        unit.slots.resize(unit.slots.size() + count);
        return static_cast<int>(unit.slots.size() - count);
    }

    static void order_by_round(Unit& unit, std::size_t count) {
        if (count > 1)
            std::ranges::stable_sort(unit.controls, {}, &ControlStep::round);
        constexpr std::size_t longest_run = 16;
        unit.rounds.resize(count);
        for (std::size_t i = 0; i < unit.controls.size(); ++i) {
            std::vector<ControlRun>& runs = unit.rounds[unit.controls[i].round];
            if (runs.empty() || runs.back().count == longest_run)
                runs.push_back({i, 0, 0});
            ++runs.back().count;
            runs.back().changes |= unit.controls[i].changes;
        }
    }

    [[nodiscard]] int round_of(int owner, ValueId id) const {
        return round_in(graph_, plan_.triggers.rounds, owner, id);
    }

    /// Where a unit has a value: computed already, or a constant, or fetched from the top level.
    int slot(int owner, ValueId id) {
        Unit& unit = plan_.units[owner];
        if (const auto found = unit.slot_of.find(id); found != unit.slot_of.end())
            return found->second;
        if (plan_.triggers.by_channel[id]) {
            add_with_sources(owner, id);
            return unit.slot_of.at(id);
        }
        const int added = unit.slot_of[id] = add_slots(unit, 1);
        if (graph_.values[id].pace == Pace::Constant)
            unit.slots[added] = graph_.values[id].number;
        else
            unit.controls.push_back({.changes = plan_.triggers.changes[id],
                                     .kind = ControlStep::Kind::Import,
                                     .target = added,
                                     .index = plan_.units[0].slot_of.at(id)});
        return added;
    }

    /// Has a voice work out a value of the top level from its own channel's parameters.
    void add_with_sources(int owner, ValueId id) {
        const auto is_missing = [&](ValueId source) {
            return source != none && plan_.triggers.by_channel[source] &&
                   !plan_.units[owner].slot_of.contains(source);
        };
        for (std::vector<ValueId> open{id}; !open.empty();) {
            const std::array<ValueId, 3>& args = graph_.values[open.back()].args;
            if (const auto* missing = std::ranges::find_if(args, is_missing);
                missing != args.end()) {
                open.push_back(*missing);
            } else {
                add_value(owner, open.back());
                open.pop_back();
            }
        }
    }

    void add_value(int owner, ValueId id) {
        const Value& value = graph_.values[id];
        Unit& unit = plan_.units[owner];
        ControlStep step{.changes = plan_.triggers.changes[id],
                         .op = value.op,
                         .index = value.index,
                         .round = round_of(owner, id)};
        for (std::size_t i = 0; i < 3; ++i) {
            const bool has_slot = value.args[i] != none && (value.op != Op::Sample || i == 0);
            step.args[i] = has_slot ? slot(owner, value.args[i]) : step.args[0];
        }
        step.target = unit.slot_of[id] = add_slots(unit, 1);
        if (value.op == Op::Latch)
            step.offset = unit.latches.at(id);
        if (value.op == Op::Sample) {
            step.offset = unit.samples.at(id);
            plan_.top_level_ticks = plan_.top_level_ticks || owner == 0;
        }
        unit.controls.push_back(step);
    }

    void add_update(int n) {
        const Node& node = graph_.nodes[n];
        const int owner = graph_.domains[node.domain].owner;
        Unit& unit = plan_.units[owner];
        PlacedNode& placed = plan_.nodes[n];
        placed.rate_slot = slot(owner, graph_.domains[node.domain].rate);
        if (placed.kernel->update == nullptr)
            return;
        for (std::size_t i = 0; i < node.inputs.size(); ++i)
            placed.input_slots.push_back(
                feeds_update(graph_, node, i) ? slot(owner, node.inputs[i].value) : none);
        for (int i = 0; i < std::ssize(node.inputs); ++i)
            if ((node.type->inputs[i].flags & LUTHIER_LIVE) != 0 && node.inputs[i].table != none)
                placed.lists.push_back(live_list(owner, i, node.inputs[i]));
        placed.first_slot = add_slots(unit, node.inputs.size() + 1);
        for (const ValueId output : node.outputs)
            unit.slot_of[output] = add_slots(unit, 1);
        unit.controls.push_back({.changes = plan_.triggers.changes[graph_.values.size() + n],
                                 .kind = ControlStep::Kind::Update,
                                 .index = n,
                                 .round = plan_.triggers.rounds.of_node[n]});
        unit.relevant_changes |= unit.controls.back().changes;
    }

    LiveList live_list(int owner, int number, const NodeInput& input) {
        LiveList list{number};
        for (const ValueId id : input.entries) {
            list.entry_slots.push_back(slot(owner, id));
            list.changes |= plan_.triggers.changes[id];
        }
        list.first_slot = add_slots(plan_.units[owner], input.entries.size());
        return list;
    }

    /// Only a ramp reads `rate`.
    void add_use(int owner, ControlStep::Kind kind, ValueId id, ValueId rate, std::size_t offset) {
        const ControlStep step{.changes = plan_.triggers.changes[id],
                               .kind = kind,
                               .args = {slot(owner, id), slot(owner, rate)},
                               .round = std::max(round_of(owner, id), round_of(owner, rate)),
                               .offset = offset};
        plan_.units[owner].controls.push_back(step);
        plan_.units[owner].relevant_changes |= step.changes;
    }

    Plan& plan_;
    const Graph& graph_;
};

} // namespace

void plan_controls(Plan& plan) {
    ControlPlanner(plan).plan();
    plan.read_outside_voices = find_read_outside_voices(plan);
}

} // namespace luthier

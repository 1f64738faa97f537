#include "graph/flatten/values.hpp"

#include "graph/limits.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace luthier {
namespace {

Interval note_range(NoteField field) {
    switch (field) {
    case NoteField::Key:
        return {0, limits::max_key};
    case NoteField::Freq:
        return {limits::min_freq, limits::max_freq};
    case NoteField::Channel:
        return {1, 16};
    case NoteField::Pan:
        return {-1, 1};
    case NoteField::Program:
        return {0, 127};
    case NoteField::Slot:
        return {0, limits::voices};
    case NoteField::SlotAge:
        return {};
    default:
        return {0, 1};
    }
}

/// The range of a signal once it has crossed into or out of a domain.
Interval resampled(Interval range, const Domain& domain, bool inwards) {
    // A sinc overshoots by at most the sum of its weights' sizes. On the way in, either filter is
    // late, and so begins with silence.
    constexpr double most_overshoot = 3;
    const double size = most_overshoot * std::max(-range.low, range.high);
    if (domain.bandlimited)
        return {-size, size};
    if (domain.kind == Domain::Kind::Clock && inwards)
        return {std::min(range.low, 0.0), std::max(range.high, 0.0)};
    return range;
}

} // namespace

ValueId Values::add(const Value& value) {
    const auto [found, added] =
        known_.try_emplace({value.op, value.domain, value.args[0], value.args[1], value.args[2],
                            value.index, value.port, std::bit_cast<std::uint64_t>(value.number)},
                           static_cast<ValueId>(graph_.values.size()));
    if (added)
        graph_.values.emplace_back(value).place = place;
    return found->second;
}

ValueId Values::constant(double number) {
    return add(
        {.number = number, .range = std::isnan(number) ? Interval{} : Interval{number, number}});
}

ValueId Values::note(NoteField field, int voice) {
    return add({.op = Op::Note,
                .pace = Pace::Control,
                .domain = voice,
                .index = static_cast<int>(field),
                .range = note_range(field)});
}

// Arguments come from one chain of nested domains, in which the innermost has the highest number.
ValueId Values::combine(Value value) {
    std::array<double, 3> numbers{};
    std::array<Interval, 3> ranges{};
    for (std::size_t i = 0; i < 3; ++i) {
        const Value argument =
            value.args[i] != none ? (*this)[value.args[i]] : Value{.range = {0, 0}};
        value.pace = std::max(value.pace, argument.pace);
        value.domain = std::max(value.domain, argument.domain);
        numbers[i] = argument.number;
        ranges[i] = argument.range;
    }
    if (value.pace == Pace::Constant)
        return constant(apply(value.op, numbers[0], numbers[1], numbers[2]));
    value.range = bound(value.op, ranges[0], ranges[1], ranges[2]);
    for (ValueId& argument : value.args)
        argument = enter(argument, value.domain);
    return add(value);
}

ValueId Values::make(Op op, ValueId a) {
    return a == none ? none : combine({.op = op, .args = {a, none, none}});
}

ValueId Values::simplify(Op op, ValueId a, ValueId b) {
    const auto is = [&](ValueId id, double number) {
        return is_constant(id) && (*this)[id].number == number;
    };
    if (((op == Op::Add || op == Op::Subtract) && is(b, 0)) ||
        ((op == Op::Multiply || op == Op::Divide || op == Op::Pow) && is(b, 1)))
        return a;
    if ((op == Op::Add && is(a, 0)) || (op == Op::Multiply && is(a, 1)))
        return b;
    if (op != Op::Pow || !(is(b, 2) || is(b, 3) || is(b, 4)))
        return none;
    const ValueId square = make(Op::Multiply, a, a);
    return is(b, 2) ? square : make(Op::Multiply, square, is(b, 3) ? a : square);
}

ValueId Values::make(Op op, ValueId a, ValueId b) {
    if (a == none || b == none)
        return none;
    const ValueId simpler = simplify(op, a, b);
    return simpler != none ? simpler : combine({.op = op, .args = {a, b, none}});
}

ValueId Values::select(ValueId condition, ValueId a, ValueId b) {
    if (condition == none || a == none || b == none)
        return none;
    if (!is_constant(condition))
        return combine({.op = Op::Select, .args = {condition, a, b}});
    const bool holds = (*this)[condition].number != 0;
    graph_.switched_off.push_back(holds ? b : a);
    return holds ? a : b;
}

ValueId Values::clamp(ValueId x, ValueId low, ValueId high) {
    return make(Op::Min, make(Op::Max, x, low), high);
}

ValueId Values::mix(ValueId a, ValueId b, ValueId share) {
    return make(Op::Add, a, make(Op::Multiply, make(Op::Subtract, b, a), share));
}

ValueId Values::stepped(ValueId x, double origin, double step) {
    const ValueId start = constant(origin);
    const ValueId size = constant(step);
    const ValueId count = make(Op::Round, make(Op::Divide, make(Op::Subtract, x, start), size));
    return make(Op::Add, start, make(Op::Multiply, count, size));
}

ValueId Values::read_table(Op op, int table, ValueId x) {
    if (x == none)
        return none;
    const Value argument = (*this)[x];
    if (argument.pace == Pace::Constant)
        return constant(graph_.evaluate(op, table, argument.number));
    const Interval range = graph_.tables[table].range;
    return add({op, argument.pace, argument.domain, {x, none, none}, table, 0, 0, range});
}

ValueId Values::enter(ValueId id, int domain) {
    if (id == none || (*this)[id].pace != Pace::Signal || (*this)[id].domain >= domain)
        return id;
    const ValueId outer = enter(id, graph_.domains[domain].parent);
    const std::size_t before = graph_.values.size();
    const ValueId inner = add({Op::Import,
                               Pace::Signal,
                               domain,
                               {outer, none, none},
                               0,
                               0,
                               0,
                               resampled((*this)[outer].range, graph_.domains[domain], true)});
    if (graph_.values.size() > before)
        graph_.domains[domain].imports.push_back(inner);
    return inner;
}

ValueId Values::leave(ValueId id, int domain) {
    const bool clock = graph_.domains[domain].kind == Domain::Kind::Clock;
    if (id == none || (clock && (*this)[id].pace != Pace::Signal))
        return id;
    id = enter(id, domain);
    std::vector<ValueId>& outputs = graph_.domains[domain].outputs;
    const auto port = static_cast<int>(std::ranges::find(outputs, id) - outputs.begin());
    if (port == static_cast<int>(outputs.size()))
        outputs.push_back(id);
    return add({.op = Op::Export,
                .pace = Pace::Signal,
                .domain = graph_.domains[domain].parent,
                .index = domain,
                .port = port,
                .range = clock ? resampled((*this)[id].range, graph_.domains[domain], false)
                               : Interval{}});
}

template <class IsLeaf, class Replace>
ValueId Values::rebuilt(ValueId id, Replacements& done, IsLeaf is_leaf, Replace replace) {
    done[none] = none;
    for (std::vector<ValueId> stack{id}; !done.contains(id);) {
        Value value = (*this)[stack.back()];
        if (!is_leaf(value)) {
            const auto missing = std::ranges::find_if(
                value.args, [&](ValueId argument) { return !done.contains(argument); });
            if (missing != value.args.end()) {
                stack.push_back(*missing);
                continue;
            }
            for (ValueId& argument : value.args)
                argument = done[argument];
        }
        done[stack.back()] = replace(stack.back(), value);
        stack.pop_back();
    }
    return done[id];
}

ValueId Values::unsmoothed(ValueId id) {
    return rebuilt(
        id, unsmoothed_, [](const Value& value) { return value.op == Op::Sample; },
        [&](ValueId /*old*/, Value value) {
            value.op = value.op == Op::Parameter ? Op::ParameterTarget : value.op;
            return add(value);
        });
}

ValueId Values::at_rest(ValueId signal) {
    return rebuilt(
        signal, at_rest_, [](const Value& value) { return value.pace != Pace::Signal; },
        [&](ValueId old, const Value& value) {
            if (value.pace != Pace::Signal)
                return old;
            if (value.op == Op::Import)
                return value.args[0];
            if (value.args[0] == none)
                return constant(std::clamp(0.0, value.range.low, value.range.high));
            if (value.op == Op::Entry || value.op == Op::Lookup)
                return read_table(value.op, value.index, value.args[0]);
            return combine({.op = value.op, .args = value.args});
        });
}

ValueId Values::sample(ValueId signal, int owner, int when) {
    // Out of any clock; what has only just gone in need not be resampled twice.
    for (int domain = (*this)[signal].domain; graph_.domains[domain].kind == Domain::Kind::Clock;
         domain = (*this)[signal].domain)
        signal = (*this)[signal].op == Op::Import ? (*this)[signal].args[0] : leave(signal, domain);
    signal = enter(signal, owner);
    const ValueId resting = at_rest(signal);
    return add({.op = Op::Sample,
                .pace = Pace::Control,
                .domain = owner,
                .args = {resting, signal, none},
                .index = when,
                .range = (*this)[signal].range});
}

} // namespace luthier

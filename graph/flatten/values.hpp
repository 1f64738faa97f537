// Adds values to a graph: folds constants, shares equal values and finds each one's pace and
// domain. Any argument may be `none`, after an error, and then so is the result.
#pragma once

#include "graph/flatten/graph.hpp"

#include <map>
#include <tuple>
#include <unordered_map>

namespace luthier {

class Values {
public:
    explicit Values(Graph& graph) : graph_(graph) {}

    Place place; ///< is given to the values that are added

    /// Valid until the next value is added.
    const Value& operator[](ValueId id) const { return graph_.values[id]; }
    [[nodiscard]] bool is_constant(ValueId id) const {
        return id != none && graph_.values[id].pace == Pace::Constant;
    }

    ValueId add(const Value& value);
    ValueId constant(double number);
    ValueId note(NoteField field, int voice);
    /// A pure function.
    ValueId make(Op op, ValueId a);
    ValueId make(Op op, ValueId a, ValueId b);
    ValueId select(ValueId condition, ValueId a, ValueId b);
    ValueId clamp(ValueId x, ValueId low, ValueId high);
    ValueId mix(ValueId a, ValueId b, ValueId share);
    /// The nearest of origin + k * step.
    ValueId stepped(ValueId x, double origin, double step);
    /// Op::Entry or Op::Lookup.
    ValueId read_table(Op op, int table, ValueId x);

    /// A signal of an enclosing domain, as seen inside `domain`. Controls need no crossing.
    ValueId enter(ValueId id, int domain);
    /// A value inside `domain`, as seen by its parent.
    ValueId leave(ValueId id, int domain);
    /// The same control, computed from where the parameters are going, not from where they are.
    ValueId unsmoothed(ValueId id);
    /// A signal as a control of the voice `owner`, or for 0 of the top level. `when` is
    /// at_each_tick or at_the_start.
    ValueId sample(ValueId signal, int owner, int when);

private:
    ValueId combine(Value value);
    ValueId simplify(Op op, ValueId a, ValueId b);
    /// The control that a signal would be if all nodes and inputs were silent.
    ValueId at_rest(ValueId signal);

    using Replacements = std::unordered_map<ValueId, ValueId>;
    /// Makes a value anew, sources first. replace(id, value) gets each with its new arguments, or
    /// with its old ones if is_leaf(value).
    template <class IsLeaf, class Replace>
    ValueId rebuilt(ValueId id, Replacements& done, IsLeaf is_leaf, Replace replace);

    Graph& graph_;
    std::map<std::tuple<Op, int, ValueId, ValueId, ValueId, int, int, std::uint64_t>, ValueId>
        known_;
    Replacements unsmoothed_, at_rest_;
};

} // namespace luthier

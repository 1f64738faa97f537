#include "graph/flatten/rewrite.hpp"

#include "graph/flatten/checks.hpp"
#include "graph/flatten/values.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace luthier {
namespace {

/// Whether the last bit of this argument can change the result by a step.
bool is_abrupt(Op op, std::size_t argument) {
    return op == Op::Floor || op == Op::Ceil || op == Op::Round || op == Op::Sign ||
           op == Op::Mod || op == Op::Entry || op == Op::Not || (op >= Op::Less && op <= Op::Or) ||
           (op == Op::Select && argument == 0);
}

/// Add for a sum, Multiply for a product, and otherwise Constant.
Op family_of(const Value& value) {
    if (value.pace != Pace::Signal)
        return Op::Constant;
    return value.op == Op::Add || value.op == Op::Subtract      ? Op::Add
           : value.op == Op::Multiply || value.op == Op::Divide ? Op::Multiply
                                                                : Op::Constant;
}

class Rewriter {
public:
    explicit Rewriter(Graph& graph)
        : graph_(graph), live_(find_live(graph)), readers_(count_readers(graph, live_)),
          old_(std::exchange(graph.values, {})), values_(graph), exact_(old_.size()),
          inner_(old_.size()) {}

    void run() {
        for (std::size_t id = old_.size(); id-- > 0;)
            for (std::size_t i = 0; i < 3 && live_.values[id]; ++i)
                if (const ValueId argument = old_[id].args[i]; argument != none) {
                    exact_[argument] = exact_[argument] || exact_[id] || is_abrupt(old_[id].op, i);
                    inner_[argument] = readers_[argument] == 1 &&
                                       family_of(old_[id]) != Op::Constant &&
                                       family_of(old_[id]) == family_of(old_[argument]);
                }
        for (ValueId id = 0; id < std::ssize(old_); ++id)
            renamed_.push_back(rewritten(id));
        rename_references();
    }

private:
    /// A term of a sum or a factor of a product.
    struct Operand {
        ValueId id;
        bool inverse; ///< it is subtracted, or divides
    };

    [[nodiscard]] ValueId renamed(ValueId id) const { return id != none ? renamed_[id] : none; }

    /// Whether a new value is a control that may glide. Signals see it as a straight line from
    /// tick to tick, so only what is linear in it can be moved from the signal into the control.
    bool glides(ValueId id) {
        for (auto next = static_cast<ValueId>(glides_.size()); next <= id; ++next) {
            const Value& value = values_[next];
            const bool follows =
                value.op == Op::NodeOutput || // of controls that are not known here
                value.op == Op::Sample ||     // its steps would break up another's glide
                std::ranges::any_of(value.args,
                                    [&](ValueId arg) { return arg != none && glides_[arg]; });
            glides_.push_back(value.op == Op::Parameter ? graph_.parameters[value.index].smooth > 0
                                                        : follows && value.op != Op::Latch);
        }
        return glides_[id];
    }

    ValueId rewritten(ValueId id) {
        Value value = old_[id];
        for (ValueId& argument : value.args)
            argument = renamed(argument);
        values_.place = value.place;
        ValueId better = none;
        if (value.pace == Pace::Signal && value.op == Op::Pow)
            better = cheaper_power(value.args[0], value.args[1]);
        else if (family_of(value) != Op::Constant && live_.values[id] && !inner_[id] && !exact_[id])
            better = gathered(id);
        const bool multiplied = better != none && values_.is_constant(value.args[1]);
        if (value.pace == Pace::Signal && exact_[id] && !multiplied &&
            (value.op == Op::Pow || value.op == Op::Log10))
            better = whole_if_nearly(better != none ? better : values_.add(value));
        if (better == none)
            return values_.add(value);
        Interval& range = graph_.values[better].range;
        range = {std::max(range.low, value.range.low), std::min(range.high, value.range.high)};
        return better;
    }

    /// So that floor(10 ^ x) is 100 at 2, although the power is not exact.
    ValueId whole_if_nearly(ValueId x) {
        const ValueId whole = values_.make(Op::Round, x);
        const ValueId miss = values_.make(Op::Abs, values_.make(Op::Subtract, x, whole));
        const ValueId allowed =
            values_.make(Op::Multiply, values_.make(Op::Abs, whole), values_.constant(2e-6));
        return values_.select(values_.make(Op::Less, miss, allowed), whole, x);
    }

    ValueId cheaper_power(ValueId base, ValueId exponent) {
        constexpr double most_multiplied = 64;
        if (values_[base].pace != Pace::Signal && values_[base].range.low > 0 && !glides(base))
            return values_.make(Op::Exp2,
                                values_.make(Op::Multiply, exponent, values_.make(Op::Log2, base)));
        const double power = values_[exponent].number;
        const double size = std::abs(power);
        if (!values_.is_constant(exponent) || !(size > 0 && size <= most_multiplied) ||
            2 * size != std::floor(2 * size))
            return none;
        const ValueId one = values_.constant(1);
        ValueId product = size != std::floor(size) ? values_.make(Op::Sqrt, base) : one;
        for (auto left = static_cast<unsigned>(size); left != 0; left /= 2) {
            if (left % 2 == 1)
                product = values_.make(Op::Multiply, product, base);
            base = values_.make(Op::Multiply, base, base);
        }
        return power < 0 ? values_.make(Op::Divide, one, product) : product;
    }

    [[nodiscard]] std::vector<Operand> operands_of(ValueId root) const {
        std::vector<Operand> found;
        for (std::vector<Operand> open{{root, false}}; !open.empty();) {
            const auto [id, inverse] = open.back();
            open.pop_back();
            if (id != root && !inner_[id]) {
                found.push_back({renamed(id), inverse});
                continue;
            }
            const bool inverts = old_[id].op == Op::Subtract || old_[id].op == Op::Divide;
            open.push_back({old_[id].args[1], inverse != inverts});
            open.push_back({old_[id].args[0], inverse});
        }
        return found;
    }

    /// The sum or product with its controls as one operand; `none` if that would gain nothing.
    ValueId gathered(ValueId root) {
        const Op op = family_of(old_[root]);
        const Op inverse_op = op == Op::Add ? Op::Subtract : Op::Divide;
        std::vector<Operand> controls, others;
        bool has_gliding_factor = false;
        for (const Operand& operand : operands_of(root)) {
            const Value& value = values_[operand.id];
            bool joins = value.pace != Pace::Signal;
            if (joins && op == Op::Multiply && glides(operand.id))
                joins = !operand.inverse && !std::exchange(has_gliding_factor, true);
            else if (op == Op::Multiply && operand.inverse)
                joins = joins && (value.range.low > 0 || value.range.high < 0);
            (joins ? controls : others).push_back(operand);
        }
        if (controls.size() < 2 && (op == Op::Add || controls.empty() || !controls[0].inverse))
            return none;
        ValueId control = values_.constant(op == Op::Add ? 0 : 1);
        for (const Operand& operand : controls)
            control = values_.make(operand.inverse ? inverse_op : op, control, operand.id);
        if (values_.is_constant(control) && !(std::abs(values_[control].number) < 1e30))
            return none;
        ValueId result = control;
        for (const Operand& operand : others)
            result = values_.make(operand.inverse ? inverse_op : op, result, operand.id);
        return result;
    }

    void rename_references() {
        const auto rename = [&](ValueId& id) { id = renamed(id); };
        for (Node& node : graph_.nodes) {
            for (NodeInput& input : node.inputs) {
                rename(input.value);
                std::ranges::for_each(input.entries, rename);
            }
            std::ranges::for_each(node.outputs, rename);
        }
        for (Domain& domain : graph_.domains) {
            std::ranges::for_each(domain.imports, rename);
            std::ranges::for_each(domain.outputs, rename);
            for (ValueId* id :
                 {&domain.rate, &domain.assign, &domain.notes, &domain.glide, &domain.speed})
                rename(*id);
        }
        std::ranges::for_each(graph_.switched_off, rename);
        std::ranges::for_each(graph_.arguments, rename, &PartArgument::value);
    }

    Graph& graph_;
    const Liveness live_;
    const std::vector<int> readers_;
    const std::vector<Value> old_;
    Values values_;
    // By old value:
    std::vector<bool> exact_;
    std::vector<bool> inner_; ///< it is only a piece of a longer sum or product
    std::vector<ValueId> renamed_;
    std::vector<bool> glides_; ///< by new value
};

} // namespace

void rewrite_signals(Graph& graph) {
    Rewriter(graph).run();
}

} // namespace luthier

#include "graph/flatten/flattener.hpp"
#include "graph/flatten/hints.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numbers>

namespace luthier {
namespace {

struct Function {
    std::string_view name;
    std::size_t arguments;
    Op op = Op::Constant; ///< Constant: Flattener::call or the parser deals with it
};

// clang-format off
constexpr std::array<Function, 35> functions{{
    {"abs", 1, Op::Abs}, {"sign", 1, Op::Sign}, {"floor", 1, Op::Floor}, {"ceil", 1, Op::Ceil},
    {"round", 1, Op::Round}, {"sqrt", 1, Op::Sqrt}, {"exp", 1, Op::Exp}, {"log", 1, Op::Log},
    {"log2", 1, Op::Log2}, {"log10", 1, Op::Log10}, {"sin", 1, Op::Sin}, {"cos", 1, Op::Cos},
    {"tan", 1, Op::Tan}, {"asin", 1, Op::Asin}, {"acos", 1, Op::Acos}, {"atan", 1, Op::Atan},
    {"sinh", 1, Op::Sinh}, {"cosh", 1, Op::Cosh}, {"tanh", 1, Op::Tanh}, {"pow", 2, Op::Pow},
    {"mod", 2, Op::Mod}, {"atan2", 2, Op::Atan2}, {"min", 2, Op::Min}, {"max", 2, Op::Max},
    {"if", 3}, {"clamp", 3}, {"mix", 3}, {"db", 1}, {"key_freq", 1}, {"latch", 1},
    {"lookup", 2}, {"control", 1}, {"len", 1}, {"sum", 1}, {"list", 3}}};
// clang-format on

const Function* find_function(const Term& term, const std::function<Place()>& place,
                              const Library& library, Diagnostics& diagnostics) {
    const auto* function = std::ranges::find(functions, term.name, &Function::name);
    if (function == functions.end()) {
        diagnostics.error(place(), fmt::format("unknown function '{}'{}", term.name,
                                               function_hint(term.name, library)));
        return nullptr;
    }
    const bool open_ended = function->op == Op::Min || function->op == Op::Max;
    const std::size_t given = term.arguments;
    if (given == function->arguments || (term.name == "lookup" && given == 3) ||
        (open_ended && given > function->arguments))
        return function;
    diagnostics.error(place(), fmt::format("{} takes {}{} argument{}, not {}", term.name,
                                           open_ended ? "at least " : "", function->arguments,
                                           function->arguments == 1 ? "" : "s", given));
    return nullptr;
}

} // namespace

std::vector<std::string> function_names() {
    std::vector<std::string> names;
    names.reserve(functions.size());
    for (const Function& known : functions)
        names.emplace_back(known.name);
    return names;
}

ValueId Flattener::latch(ValueId x, const Site& site) {
    if (x == none || values_.is_constant(x))
        return x;
    const int voice = graph_.domains[site.written.scope->domain].owner;
    if (voice == 0) {
        diagnostics_.error(site.place(), "latch works only inside 'voice'");
        return none;
    }
    if (values_[x].pace == Pace::Signal)
        return values_.sample(x, voice, at_the_start);
    const ValueId held = values_.unsmoothed(x);
    return values_.add(
        {Op::Latch, Pace::Control, voice, {held, none, none}, 0, 0, 0, values_[x].range});
}

ValueId Flattener::control(ValueId x, const Site& site) {
    if (x == none || values_[x].pace != Pace::Signal)
        return x;
    return values_.sample(x, graph_.domains[site.written.scope->domain].owner, at_each_tick);
}

ValueId Flattener::call(const Site& site, std::span<const Meaning> arguments) {
    const Function* function = find_function(
        site.term, [&] { return site.place(); }, library_, diagnostics_);
    if (function == nullptr)
        return none;
    const std::string_view name = function->name;
    if (name == "lookup")
        return lookup(arguments, site);
    if (name == "len")
        return length_of(arguments[0], site);
    if (name == "sum")
        return sum_of(arguments[0], site);

    std::vector<ValueId> x;
    for (const Meaning& argument : arguments)
        x.push_back(number_of(argument, site));
    Values& v = values_;
    if (name == "latch")
        return latch(x[0], site);
    if (name == "control")
        return control(x[0], site);
    if (name == "clamp")
        return v.clamp(x[0], x[1], x[2]);
    if (name == "mix")
        return v.mix(x[0], x[1], x[2]);
    if (name == "db")
        return v.make(Op::Exp, v.make(Op::Multiply, x[0], v.constant(std::numbers::ln10 / 20)));
    if (name == "key_freq") {
        const ValueId semitones = v.make(Op::Subtract, x[0], v.constant(69));
        const ValueId octaves = v.make(Op::Divide, semitones, v.constant(12));
        return v.make(Op::Multiply, v.constant(440), v.make(Op::Pow, v.constant(2), octaves));
    }
    if (x.size() == 1)
        return v.make(function->op, x[0]);
    for (std::size_t i = 1; i < x.size(); ++i)
        x[0] = v.make(function->op, x[0], x[i]);
    return x[0];
}

} // namespace luthier

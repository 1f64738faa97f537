#include "graph/flatten/flattener.hpp"
#include "graph/flatten/hints.hpp"
#include "graph/limits.hpp"
#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace luthier {
namespace {

std::optional<Expression> parse_scalar(const Yaml& yaml, Diagnostics& diagnostics) {
    try {
        return parse_expression(yaml.text);
    } catch (const SyntaxError& error) {
        const bool split = yaml.in_brackets &&
                           std::ranges::count(yaml.text, '(') != std::ranges::count(yaml.text, ')');
        diagnostics.error(yaml.place_of(error.offset),
                          error.message + (split ? "; inside [ ] or { } a comma ends a value, so "
                                                   "put the expression in double quotes"
                                                 : ""));
        return std::nullopt;
    }
}

} // namespace

Meaning Flattener::evaluate(Written written) {
    const Yaml& yaml = *written.yaml;
    if (yaml.is(Yaml::Kind::List))
        return evaluate_table(written);
    if (!yaml.is(Yaml::Kind::Scalar)) {
        diagnostics_.error(yaml.place, yaml.is(Yaml::Kind::Map)
                                           ? "expected an expression, not a map"
                                           : "expected an expression, but there is no value");
        return {};
    }
    if (!parsed_.contains(&yaml))
        parsed_[&yaml] = parse_scalar(yaml, diagnostics_);
    const std::optional<Expression>& expression = parsed_[&yaml];
    if (!expression)
        return {};
    spend(expression->size(), yaml.place);
    std::vector<Meaning> stack;
    for (std::size_t at = 0; at < expression->size(); ++at) {
        const Term& term = (*expression)[at];
        values_.place = yaml.place;
        if (const std::optional<Meaning> word = choice_word(*expression, at, stack, written)) {
            stack.push_back(*word);
            continue;
        }
        const std::size_t count = term.kind == Term::Kind::Member ? 1 : term.arguments;
        const Meaning result = evaluate_term({written, term}, std::span(stack).last(count));
        stack.resize(stack.size() - count);
        stack.push_back(result);
    }
    // A node's name on its own is its first output, and `input` is the first channel.
    if (stack.back().kind != Meaning::Kind::Table && stack.back().kind != Meaning::Kind::File &&
        stack.back().kind != Meaning::Kind::Number)
        return Meaning::number(number_of(stack.back(), {written, expression->back()}));
    return stack.back();
}

/// The number of a word that is compared with a parameter, as in `mode == soft` or `soft == mode`.
/// Any name of the patch or the format wins over a word that is not in quotes.
std::optional<Meaning> Flattener::choice_word(const Expression& expression, std::size_t at,
                                              std::span<const Meaning> stack, Written written) {
    const Term& term = expression[at];
    const auto compares = [&](std::size_t i) {
        return i < expression.size() && expression[i].op >= Op::Less &&
               expression[i].op <= Op::NotEqual;
    };
    const bool quoted = term.kind == Term::Kind::Word;
    if (!quoted && (term.kind != Term::Kind::Name || is_known(term.name, *written.scope)))
        return std::nullopt;
    const std::vector<std::string>* choices = nullptr;
    if (compares(at + 1))
        choices = stack.back().choices;
    else if (compares(at + 2) && expression[at + 1].kind == Term::Kind::Name &&
             is_known(expression[at + 1].name, *written.scope))
        choices = evaluate_term({written, expression[at + 1]}, {}).choices;
    if (choices == nullptr)
        return std::nullopt;
    if (const auto found = std::ranges::find(*choices, term.name); found != choices->end())
        return Meaning::number(values_.constant(static_cast<double>(found - choices->begin())));
    diagnostics_.error(Site{written, term}.place(),
                       fmt::format("'{}' is not one of: {}{}", term.name, join(*choices, ", "),
                                   suggestion(term.name, *choices)));
    return Meaning{};
}

ValueId Flattener::evaluate_number(Written written) {
    return number_of(evaluate(written), {written, Term{}});
}

Meaning Flattener::evaluate_table(Written written) {
    const Yaml& list = *written.yaml;
    Table table;
    bool valid = true;
    const auto reject = [&](const Yaml& where, const char* cause) {
        diagnostics_.error(where.place, cause);
        valid = false;
    };
    const auto add_cell = [&](const Yaml& cell) {
        const ValueId value = evaluate_number({&cell, written.scope});
        if (values_.is_constant(value) && std::isfinite(values_[value].number))
            table.cells.push_back(values_[value].number);
        else if (value != none)
            reject(cell, "a table holds finite constants, which cannot read notes, signals or "
                         "parameters that are not 'fixed'");
        valid = valid && value != none;
    };
    const std::size_t width = list.items.empty() ? 0 : list.items.front().items.size();
    for (const Yaml& row : list.items)
        if (row.items.size() != width)
            reject(row, "every row of a table must be as long as the first");
        else if (width == 0)
            add_cell(row);
        else
            std::ranges::for_each(row.items, add_cell);
    // [0,5] may well be two numbers, but [0,5, 1,5] hardly four.
    const auto tight = std::ranges::count_if(list.items, &Yaml::follows_decimal_comma);
    if (tight > 0 && tight < std::ssize(list.items) - 1)
        diagnostics_.warning(
            list.place,
            fmt::format("this list has {} numbers; write decimals with a point, as in 0.5",
                        list.items.size()));
    if (list.items.empty())
        reject(list, "a table cannot be empty");
    if (!valid)
        return {};
    table.columns = std::max(static_cast<int>(width), 1);
    table.range = {table.cells.back(), table.cells.back()};
    for (std::size_t i = table.columns - 1; i < table.cells.size(); i += table.columns) {
        table.range = {std::min(table.range.low, table.cells[i]),
                       std::max(table.range.high, table.cells[i])};
        if (width == 2 && i > 1 && table.cells[i - 1] <= table.cells[i - 3])
            table.is_curve = false;
    }
    table.is_curve = table.is_curve && width <= 2;
    graph_.tables.push_back(std::move(table));
    return {Meaning::Kind::Table, static_cast<int>(graph_.tables.size()) - 1};
}

Meaning Flattener::evaluate_term(const Site& site, std::span<const Meaning> arguments) {
    switch (site.term.kind) {
    case Term::Kind::Number:
        return Meaning::number(values_.constant(site.term.number));
    case Term::Kind::Name:
        return look_up(site.term.name, *site.written.scope, [&] { return site.place(); });
    case Term::Kind::Word:
        diagnostics_.error(site.place(), "a word in quotes can only be compared with a parameter "
                                         "that has 'choices'");
        return {};
    case Term::Kind::Member:
        return member(arguments[0], site);
    case Term::Kind::Index:
        return index(arguments[0], number_of(arguments[1], site), site);
    case Term::Kind::Call:
        return Meaning::number(call(site, arguments));
    case Term::Kind::Operation:
        break;
    }
    std::array<ValueId, 3> x{};
    for (std::size_t i = 0; i < arguments.size(); ++i)
        x[i] = number_of(arguments[i], site);
    return Meaning::number(arguments.size() == 1   ? values_.make(site.term.op, x[0])
                           : arguments.size() == 2 ? values_.make(site.term.op, x[0], x[1])
                                                   : values_.select(x[0], x[1], x[2]));
}

ValueId Flattener::number_of(Meaning meaning, const Site& site) {
    switch (meaning.kind) {
    case Meaning::Kind::Invalid:
    case Meaning::Kind::Number:
        return meaning.id;
    case Meaning::Kind::Input:
        return audio_input(0, site);
    case Meaning::Kind::Outputs:
        return meaning.binding->outputs.empty() ? none : force(*meaning.binding->outputs[0]).id;
    case Meaning::Kind::Table:
        diagnostics_.error(site.place(), "expected a number, not a table; name it in 'let', and "
                                         "read it as table[i] or lookup(table, x)");
        break;
    case Meaning::Kind::File:
        diagnostics_.error(site.place(), "expected a number, not a file");
        break;
    case Meaning::Kind::Note:
        diagnostics_.error(site.place(), "'note' needs a field, as in note.freq");
        break;
    }
    return none;
}

Meaning Flattener::member(Meaning object, const Site& site) {
    const std::string& name = site.term.name;
    std::vector<std::string> names;
    if (object.kind == Meaning::Kind::Note)
        names = note_fields();
    else if (object.kind == Meaning::Kind::Outputs)
        for (const Binding* output : object.binding->outputs)
            names.push_back(output->name);

    const auto at = std::ranges::find(names, name) - names.begin();
    if (at < std::ssize(names) && object.kind == Meaning::Kind::Note)
        return Meaning::number(values_.note(static_cast<NoteField>(at),
                                            graph_.domains[site.written.scope->domain].owner));
    if (at < std::ssize(names))
        return force(*object.binding->outputs[at]);

    const std::string hint = member_hint(name, names);
    if (!names.empty())
        diagnostics_.error(
            site.place(), fmt::format("'{}' has no '{}'{}",
                                      object.binding != nullptr ? object.binding->name : "note",
                                      name, hint.empty() ? "; it has " + join(names, ", ") : hint));
    else if (object.kind != Meaning::Kind::Invalid && object.kind != Meaning::Kind::Outputs)
        diagnostics_.error(site.place(),
                           fmt::format("'.{}' can only follow a node, 'voice' or 'note'", name));
    return {};
}

Meaning Flattener::index(Meaning object, ValueId position, const Site& site) {
    if (object.kind == Meaning::Kind::Invalid || position == none ||
        (object.kind == Meaning::Kind::Outputs && object.binding->outputs.empty()))
        return {};
    if (object.kind == Meaning::Kind::Table && graph_.tables[object.id].columns == 1)
        return Meaning::number(values_.read_table(Op::Entry, object.id, position));
    if (object.kind != Meaning::Kind::Input && object.kind != Meaning::Kind::Outputs) {
        diagnostics_.error(site.place(), "[ ] can only follow a node, 'voice', 'input' or a table "
                                         "of one column");
        return {};
    }
    const int count = object.kind == Meaning::Kind::Input
                          ? limits::channels
                          : static_cast<int>(object.binding->outputs.size());
    const double at = values_.is_constant(position) ? values_[position].number : -1;
    if (!(at >= 0 && at < count && at == std::floor(at))) {
        diagnostics_.error(site.place(), fmt::format("the index must be a constant whole number "
                                                     "from 0 to {}",
                                                     count - 1));
        return {};
    }
    if (object.kind == Meaning::Kind::Input)
        return Meaning::number(audio_input(static_cast<int>(at), site));
    return force(*object.binding->outputs[static_cast<std::size_t>(at)]);
}

ValueId Flattener::audio_input(int channel, const Site& site) {
    const Scope& scope = *site.written.scope;
    if (scope.user == nullptr) {
        graph_.input_channels = std::max(graph_.input_channels, channel + 1);
        return values_.add({.op = Op::Input, .pace = Pace::Signal, .index = channel});
    }
    Written given = scope.audio;
    if (given.yaml == nullptr) {
        diagnostics_.error(
            scope.user->key_place,
            fmt::format("'{}' needs 'input', which its part reads", scope.user->key));
        return none;
    }
    audio_read_[given.yaml] = true;
    // A single signal feeds every channel, and a list goes round.
    if (given.yaml->is(Yaml::Kind::List) && !given.yaml->items.empty())
        given.yaml = &given.yaml->items[channel % given.yaml->items.size()];
    Binding& binding = make_binding("input", given.yaml->place, [this, given] {
        return Meaning::number(evaluate_number(given));
    });
    return values_.enter(force(binding).id, scope.patch_domain);
}

} // namespace luthier

#include "graph/flatten/checks.hpp"
#include "graph/flatten/flattener.hpp"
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

/// One way through an expression's terms, which skips the branches that constants rule out and
/// goes round the bodies of sums and lists.
class Flattener::Walk {
public:
    using Variables = std::vector<std::pair<std::string_view, ValueId>>; ///< the innermost last

    Walk(Flattener& flattener, Written written, const Expression& terms, Variables variables = {})
        : flattener_(flattener), values_(flattener.values_), written_(written), terms_(terms),
          variables_(std::move(variables)) {}

    Meaning run(std::size_t first, std::size_t end) {
        for (at_ = first; at_ < end;) {
            values_.place = written_.yaml->place;
            const std::size_t whole = terms_[at_].begins_part_of;
            if (whole == 0 || whole >= end || enter_part(whole))
                take_term();
        }
        return stack_.back();
    }

private:
    /// A sum or list that is under way.
    struct Repeat {
        std::size_t term;
        int count;
        std::vector<Meaning> items{};
    };

    [[nodiscard]] Site site(std::size_t term) const { return {written_, terms_[term]}; }

    [[nodiscard]] std::optional<bool> constant_truth(Meaning condition) const {
        if (condition.kind != Meaning::Kind::Number || !values_.is_constant(condition.id))
            return std::nullopt;
        return values_[condition.id].number != 0;
    }

    /// At the first term of a branch or body. Returns false if it has moved on instead.
    bool enter_part(std::size_t whole) {
        const Term& term = terms_[whole];
        if (term.kind != Term::Kind::Operation)
            return (!repeats_.empty() && repeats_.back().term == whole) || begin_repeat(whole);
        const bool is_last = at_ == term.last_part;
        if (constant_truth(stack_[stack_.size() - (is_last ? 2 : 1)]) != is_last)
            return true;
        skip_to(is_last ? whole : term.last_part);
        stack_.emplace_back();
        return false;
    }

    /// What a skipped branch names still counts as used: an audio input keeps its channel, and a
    /// node gets no warning. So it is visited once all else is done, with its errors dropped.
    void skip_to(std::size_t end) {
        flattener_.spend(variables_.size(), written_.yaml->place);
        flattener_.skipped_.emplace_back([&flattener = flattener_, written = written_,
                                          &terms = terms_, variables = variables_, first = at_,
                                          end] {
            const Meaning meaning = Walk(flattener, written, terms, variables).run(first, end);
            flattener.number_of(meaning, {written, terms[first]});
        });
        at_ = end;
    }

    bool begin_repeat(std::size_t whole) {
        const Place place = site(whole).place();
        int count = flattener_.count_of(flattener_.number_of(stack_.back(), site(whole)),
                                        "the count", place);
        stack_.pop_back();
        if (flattener_.diagnostics_.muted)
            count = std::min(count, 1);
        if (count <= 0) {
            skip_to(whole);
            stack_.push_back(count == 0 ? result_of({whole, 0}) : Meaning{});
            ++at_;
            return false;
        }
        flattener_.spend((count - 1) * (whole - at_ + 1), place);
        repeats_.push_back({whole, count});
        variables_.emplace_back(terms_[whole].name, values_.constant(0));
        return true;
    }

    /// At the end of a body.
    void go_round() {
        Repeat& repeat = repeats_.back();
        const bool sums = terms_[at_].kind == Term::Kind::Sum;
        Meaning item = stack_.back();
        stack_.pop_back();
        if (sums || item.kind != Meaning::Kind::Table)
            item = Meaning::number(flattener_.number_of(item, site(at_)));
        repeat.items.push_back(item);
        if (std::ssize(repeat.items) < repeat.count && item.kind != Meaning::Kind::Invalid) {
            variables_.back().second = values_.constant(static_cast<double>(repeat.items.size()));
            at_ = terms_[at_].last_part;
            return;
        }
        stack_.push_back(result_of(repeat));
        repeats_.pop_back();
        variables_.pop_back();
        ++at_;
    }

    Meaning result_of(const Repeat& repeat) {
        if (terms_[repeat.term].kind == Term::Kind::List)
            return flattener_.make_table(repeat.items,
                                         [&](std::size_t) { return site(repeat.term).place(); });
        ValueId sum = values_.constant(0);
        for (const Meaning& item : repeat.items)
            sum = values_.make(Op::Add, sum, item.id);
        return Meaning::number(sum);
    }

    void take_term() {
        const Term& term = terms_[at_];
        if (term.kind == Term::Kind::Sum || term.kind == Term::Kind::List)
            return go_round();
        const std::size_t count = term.kind == Term::Kind::Member ? 1 : term.arguments;
        const Meaning result = meaning_of(term, std::span(stack_).last(count));
        stack_.resize(stack_.size() - count);
        stack_.push_back(result);
        ++at_;
    }

    Meaning meaning_of(const Term& term, std::span<const Meaning> arguments) {
        if (const ValueId id = variable(term); id != none)
            return Meaning::number(id);
        if (const std::optional<Meaning> word = choice_word())
            return *word;
        const std::optional<bool> holds =
            term.op == Op::Select ? constant_truth(arguments[0]) : std::nullopt;
        if (!holds)
            return flattener_.evaluate_term(site(at_), arguments);
        const Meaning chosen = arguments[*holds ? 1 : 2];
        return chosen.kind == Meaning::Kind::Table
                   ? chosen
                   : Meaning::number(flattener_.number_of(chosen, site(at_)));
    }

    [[nodiscard]] ValueId variable(const Term& term) const {
        for (std::size_t i = variables_.size(); term.kind == Term::Kind::Name && i-- > 0;)
            if (variables_[i].first == term.name)
                return variables_[i].second;
        return none;
    }

    /// The number of a word that is compared with a parameter, as in `mode == soft` or
    /// `soft == mode`. Any name of the patch or the format wins over a word that is not in quotes.
    std::optional<Meaning> choice_word() {
        const auto compares = [&](std::size_t i) {
            return i < terms_.size() && terms_[i].op >= Op::Less && terms_[i].op <= Op::NotEqual;
        };
        const auto is_known = [&](const Term& term) {
            return term.kind == Term::Kind::Name && variable(term) == none &&
                   flattener_.is_known(term.name, *written_.scope);
        };
        const Term& term = terms_[at_];
        if (term.kind != Term::Kind::Word && (term.kind != Term::Kind::Name || is_known(term)))
            return std::nullopt;
        const std::vector<std::string>* choices = nullptr;
        if (compares(at_ + 1))
            choices = stack_.back().choices;
        else if (compares(at_ + 2) && is_known(terms_[at_ + 1]))
            choices = flattener_.evaluate_term(site(at_ + 1), {}).choices;
        if (choices == nullptr)
            return std::nullopt;
        if (const auto found = std::ranges::find(*choices, term.name); found != choices->end())
            return Meaning::number(values_.constant(static_cast<double>(found - choices->begin())));
        flattener_.diagnostics_.error(
            site(at_).place(), fmt::format("'{}' is not one of: {}{}", term.name,
                                           join(*choices, ", "), suggestion(term.name, *choices)));
        return Meaning{};
    }

    Flattener& flattener_;
    Values& values_;
    Written written_;
    const Expression& terms_;
    Variables variables_;
    std::size_t at_ = 0;
    std::vector<Meaning> stack_;
    std::vector<Repeat> repeats_;
};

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
    const Meaning result = Walk(*this, written, *expression).run(0, expression->size());
    if (result.kind == Meaning::Kind::Table || result.kind == Meaning::Kind::File ||
        result.kind == Meaning::Kind::Number)
        return result;
    // A node's name on its own is its first output, and `input` is the first channel.
    return Meaning::number(number_of(result, {written, expression->back()}));
}

ValueId Flattener::evaluate_number(Written written) {
    return number_of(evaluate(written), {written, Term{}});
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
    default:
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
    ValueId id = none;
    switch (meaning.kind) {
    case Meaning::Kind::Invalid:
    case Meaning::Kind::Number:
        id = meaning.id;
        break;
    case Meaning::Kind::Input:
        id = audio_input(0, site);
        break;
    case Meaning::Kind::Outputs:
        id = meaning.binding->outputs.empty() ? none : force(*meaning.binding->outputs[0]).id;
        break;
    case Meaning::Kind::Copies:
        diagnostics_.error(site.place(), fmt::format("'{0}' has 'each', so read one copy, as in "
                                                     "{0}[0], or add them all with sum({0})",
                                                     meaning.binding->name));
        break;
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
    if (diagnostics_.muted) // in a skipped branch
        graph_.switched_off.push_back(id);
    return id;
}

int Flattener::count_of(ValueId id, const std::string& what, Place place) {
    if (id == none)
        return none;
    const double count = values_[id].number;
    if (!values_.is_constant(id))
        diagnostics_.error(place, too_fast_message(what, Pace::Control));
    else if (!(count >= 0) || count != std::floor(count))
        diagnostics_.error(place,
                           fmt::format("{} must be a whole number from 0 on, not {}", what, count));
    else // beyond that, any limit is passed
        return static_cast<int>(std::min<double>(count, 2 * limits::terms));
    return none;
}

} // namespace luthier

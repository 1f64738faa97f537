#include "graph/patch/expression.hpp"

#include "graph/limits.hpp"
#include "graph/patch/yaml_number.hpp"
#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace luthier {
namespace {

enum Level { Conditional, Either, Both, Negation, Comparison, Sum, Product, Sign, Power };

struct Infix {
    std::string_view symbol;
    Level level;
    Op op;
};

// A symbol comes before any that it begins with.
constexpr std::array<Infix, 17> infixes{{{"or", Either, Op::Or},
                                         {"||", Either, Op::Or},
                                         {"and", Both, Op::And},
                                         {"&&", Both, Op::And},
                                         {"==", Comparison, Op::Equal},
                                         {"!=", Comparison, Op::NotEqual},
                                         {"<=", Comparison, Op::LessEqual},
                                         {">=", Comparison, Op::GreaterEqual},
                                         {"<", Comparison, Op::Less},
                                         {">", Comparison, Op::Greater},
                                         {"+", Sum, Op::Add},
                                         {"-", Sum, Op::Subtract},
                                         {"**", Power, Op::Pow},
                                         {"*", Product, Op::Multiply},
                                         {"/", Product, Op::Divide},
                                         {"%", Product, Op::Mod},
                                         {"^", Power, Op::Pow}}};

bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

bool is_name_character(char c) {
    return is_digit(c) || c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

class ExpressionParser {
public:
    explicit ExpressionParser(std::string_view text) : text_(text) {}

    Expression parse() {
        expression(Conditional);
        if (peek() != '\0' || at_ < text_.size())
            unexpected("an operator");
        return std::move(terms_);
    }

private:
    char peek() {
        at_ = std::min(text_.find_first_not_of(" \t\n", at_), text_.size());
        return byte(at_);
    }

    [[nodiscard]] char byte(std::size_t index) const {
        return index < text_.size() ? text_[index] : '\0';
    }

    bool sees(std::string_view symbol) {
        peek();
        return text_.substr(at_).starts_with(symbol) &&
               !(is_name_character(symbol[0]) && is_name_character(byte(at_ + symbol.size())));
    }

    bool take(std::string_view symbol) {
        const bool seen = sees(symbol);
        at_ += seen ? symbol.size() : 0;
        return seen;
    }

    void expect(std::string_view symbol) {
        if (!take(symbol))
            unexpected(fmt::format("'{}'", symbol));
    }

    std::string hint() {
        if (sees(",") && at_ > 0)
            return decimal_comma_hint(text_.substr(at_ - 1, 3));
        if (sees("“") || sees("”") || sees("‘") || sees("’") || sees("„"))
            return "; use straight quotes, not curly ones";
        if (sees("−") || sees("–") || sees("—"))
            return "; use the hyphen '-' for minus";
        if (sees("\u00a0"))
            return "; that is a no-break space";
        if (sees("×") || sees("·"))
            return "; use '*' to multiply";
        return sees("=") ? "; use '==' to compare" : "";
    }

    [[noreturn]] void unexpected(const std::string& wanted) {
        if (peek(); at_ == text_.size())
            throw SyntaxError{at_,
                              fmt::format("the expression ends where {} should follow", wanted)};
        std::size_t end = at_ + 1;
        while ((is_name_character(byte(at_)) && is_name_character(byte(end))) ||
               (static_cast<unsigned char>(byte(end)) & 0xC0U) == 0x80U)
            ++end;
        throw SyntaxError{at_, fmt::format("expected {}, not '{}'{}", wanted,
                                           text_.substr(at_, end - at_), hint())};
    }

    void operation(Op op, int arguments, std::size_t offset) {
        terms_.push_back({Term::Kind::Operation, op, arguments, offset});
    }

    /// Reads a whole expression, and returns the index of its first term.
    std::size_t part() {
        const std::size_t first = terms_.size();
        expression(Conditional);
        return first;
    }

    void choice(std::size_t yes, std::size_t no, std::size_t offset) {
        terms_[yes].begins_part_of = terms_[no].begins_part_of = terms_.size();
        operation(Op::Select, 3, offset);
        terms_.back().last_part = no;
    }

    /// Reads operators that bind at least as tightly as `level`.
    void expression(int level) {
        if (depth_++ > limits::expression_depth)
            throw SyntaxError{at_,
                              fmt::format("the expression is nested deeper than the limit of {}",
                                          limits::expression_depth)};
        check_length();
        operand();
        for (bool compared = false;;) {
            const auto* infix =
                std::ranges::find_if(infixes, [&](const Infix& each) { return sees(each.symbol); });
            if (infix == infixes.end() || infix->level < level)
                break;
            const std::size_t offset = at_;
            if (compared && infix->level == Comparison)
                throw SyntaxError{offset, "comparisons do not chain; write 'a < b and b < c'"};
            compared = infix->level == Comparison;
            at_ += infix->symbol.size();
            expression(infix->level == Power ? Sign : infix->level + 1);
            operation(infix->op, 2, offset);
        }
        if (const std::size_t offset = at_; level == Conditional && take("?")) {
            const std::size_t yes = part();
            expect(":");
            choice(yes, part(), offset);
        }
        check_length();
        --depth_;
    }

    void check_length() const {
        if (terms_.size() > limits::expression_terms)
            throw SyntaxError{at_,
                              fmt::format("the expression is longer than the limit of {} terms",
                                          limits::expression_terms)};
    }

    void operand() {
        const char first = peek();
        const std::size_t offset = at_;
        if (take("-")) {
            expression(Sign);
            operation(Op::Negate, 1, offset);
        } else if (take("+")) {
            expression(Sign);
        } else if (take("not") || take("!")) {
            expression(Negation);
            operation(Op::Not, 1, offset);
        } else if (take("(")) {
            expression(Conditional);
            expect(")");
        } else if (is_digit(first) || (first == '.' && is_digit(byte(at_ + 1)))) {
            number();
        } else if (first == '"' || first == '\'') {
            word(first);
        } else {
            reference();
        }
    }

    void number() {
        const std::size_t offset = at_;
        const bool has_base = byte(at_) == '0' &&
                              std::string_view("xob").find(byte(at_ + 1)) != std::string_view::npos;
        while (is_digit(byte(at_)) || byte(at_) == '.' ||
               (byte(at_) == '_' && is_digit(byte(at_ + 1))) ||
               (has_base && is_name_character(byte(at_))))
            ++at_;
        const std::size_t sign = byte(at_ + 1) == '-' || byte(at_ + 1) == '+' ? 1 : 0;
        if ((byte(at_) == 'e' || byte(at_) == 'E') && is_digit(byte(at_ + 1 + sign)))
            for (at_ += 1 + sign; is_digit(byte(at_));)
                ++at_;
        const std::string_view digits = text_.substr(offset, at_ - offset);
        const auto value = yaml_number(digits);
        if (!value)
            throw SyntaxError{offset, fmt::format("'{}' is not a number that can be used", digits)};
        if (is_name_character(byte(at_)))
            throw SyntaxError{at_, "a number takes no unit; to multiply, write '*'"};
        terms_.push_back({Term::Kind::Number, Op::Constant, 0, offset, *value});
    }

    void word(char quote) {
        const std::size_t end = text_.find(quote, at_ + 1);
        if (end == std::string_view::npos)
            throw SyntaxError{at_, "this quote is never closed"};
        terms_.push_back({.kind = Term::Kind::Word,
                          .offset = at_,
                          .name = std::string(text_.substr(at_ + 1, end - at_ - 1))});
        at_ = end + 1;
    }

    Term name(Term::Kind kind, const char* wanted) {
        if (!is_name_character(peek()) || is_digit(peek()))
            unexpected(wanted);
        Term term{kind, Op::Constant, 0, at_};
        while (is_name_character(byte(at_)))
            term.name += text_[at_++];
        return term;
    }

    /// The `j,` of `sum(j, 4, ...)`; empty if that does not follow.
    std::string variable() {
        if (!is_name_character(peek()) || is_digit(peek()))
            return "";
        const Term term = name(Term::Kind::Name, "a name");
        if (take(","))
            return term.name;
        at_ = term.offset;
        return "";
    }

    /// What follows the opening bracket.
    void call(Term term) {
        const bool may_repeat = term.name == "sum" || term.name == "list";
        const std::string counter = may_repeat ? variable() : "";
        std::vector<std::size_t> parts;
        if (!sees(")"))
            do
                parts.push_back(part());
            while (take(","));
        expect(")");
        if (term.name == "if" && parts.size() == 3)
            return choice(parts[1], parts[2], term.offset);
        term.kind = Term::Kind::Call;
        term.arguments = static_cast<int>(parts.size());
        if (may_repeat && (term.name == "list" || parts.size() != 1 || !counter.empty())) {
            if (counter.empty() || parts.size() != 2)
                counter_needed(term);
            term.kind = term.name == "sum" ? Term::Kind::Sum : Term::Kind::List;
            term.name = counter;
            term.last_part = parts[1];
            terms_[parts[1]].begins_part_of = terms_.size();
        }
        terms_.push_back(std::move(term));
    }

    [[noreturn]] static void counter_needed(const Term& term) {
        throw SyntaxError{
            term.offset,
            fmt::format("write {0}(j, COUNT, EXPRESSION), where j is a name that counts from 0{1}",
                        term.name, term.name == "sum" ? "; or sum(NODE), or sum(TABLE)" : "")};
    }

    void reference() {
        Term term = name(Term::Kind::Name, "a number, a name or '('");
        if (take("("))
            call(std::move(term));
        else
            terms_.push_back(std::move(term));
        for (;; check_length())
            if (take(".")) {
                terms_.push_back(name(Term::Kind::Member, "a name"));
            } else if (const std::size_t offset = at_; take("[")) {
                expression(Conditional);
                expect("]");
                terms_.push_back({Term::Kind::Index, Op::Constant, 2, offset});
            } else {
                return;
            }
    }

    std::string_view text_;
    std::size_t at_ = 0;
    int depth_ = 0;
    Expression terms_;
};

} // namespace

Expression parse_expression(std::string_view text) {
    return ExpressionParser(text).parse();
}

bool is_name(std::string_view text) {
    return !text.empty() && text.size() <= limits::name_length && !is_digit(text[0]) &&
           std::ranges::all_of(text, is_name_character) && text != "and" && text != "or" &&
           text != "not";
}

} // namespace luthier

// The syntax of expressions.
#pragma once

#include "graph/patch/operation.hpp"

#include <string>
#include <string_view>

namespace luthier {

struct Term {
    enum class Kind : std::uint8_t {
        Number,
        Name,
        Word,      ///< `name` in quotes: one of a parameter's choices
        Member,    ///< of the term before
        Index,     ///< the term before last, indexed by the last
        Call,      ///< of the function `name`, on `arguments` terms
        Operation, ///< `op`, on `arguments` terms
        Sum,       ///< of the last term, for each value of the variable `name` below the one before
        List,      ///< likewise, as a table
    };

    Kind kind = Kind::Number;
    Op op = Op::Constant;
    int arguments = 0;
    std::size_t offset = 0; ///< in the text
    double number = 0;
    std::string name;

    // The branches of a choice may be skipped, and the body of a Sum or List is repeated.
    std::size_t begins_part_of = 0; ///< the index of such a term, if this begins its branch or body
    std::size_t last_part = 0;      ///< in such a term: where its last branch or its body begins
};

/// In postfix order, so that working it out needs no recursion however long it is.
using Expression = std::vector<Term>;

struct SyntaxError {
    std::size_t offset;
    std::string message;
};

/// Throws SyntaxError.
Expression parse_expression(std::string_view text);

/// Whether an expression could refer to something by this name.
bool is_name(std::string_view text);

} // namespace luthier

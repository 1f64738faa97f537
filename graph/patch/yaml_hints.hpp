// Guesses at what a writer meant, where YAML's own messages would not help.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace luthier {

constexpr const char* quote_hint = "put the whole value in double quotes";

bool has_curly_quotes(std::string_view text);
/// What most likely upset the parser on the line at `offset`, to append to its message.
std::string syntax_hint(std::string_view text, std::size_t offset);
/// The first tab among a line's leading blanks, outside comments, blocks of text and JSON.
std::optional<std::size_t> indenting_tab(std::string_view text);

} // namespace luthier

// Small text helpers. None depends on the locale.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace luthier {

std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);
/// Always at least one piece.
std::vector<std::string> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& words, std::string_view separator);

/// A finite decimal number that fills the text, apart from spaces around it.
std::optional<double> parse_number(std::string_view text);
/// Advice to append to a message if `text` has a comma between digits; otherwise empty.
std::string decimal_comma_hint(std::string_view text);

/// "; did you mean 'x'?" for the nearest of `names`, or empty if none is near.
std::string suggestion(std::string_view word, const std::vector<std::string>& names);

} // namespace luthier

#include "graph/text/words.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>

namespace luthier {
namespace {

/// Edits that turn one word into the other; swapping two neighbours counts as one.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> older(b.size() + 1);
    std::vector<std::size_t> above(b.size() + 1);
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(above.begin(), above.end(), std::size_t{0});
    for (std::size_t i = 1; i <= a.size(); ++i) {
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t change = a[i - 1] == b[j - 1] ? 0 : 1;
            row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + change});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                row[j] = std::min(row[j], older[j - 2] + 1);
        }
        older.swap(above);
        above.swap(row);
    }
    return above.back();
}

} // namespace

std::string_view trim(std::string_view text) {
    constexpr std::string_view spaces = " \t\r\n";
    const std::size_t first = text.find_first_not_of(spaces);
    if (first == std::string_view::npos)
        return {};
    return text.substr(first, text.find_last_not_of(spaces) - first + 1);
}

std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& c : lower)
        if (c >= 'A' && c <= 'Z')
            c = static_cast<char>(c - 'A' + 'a');
    return lower;
}

std::vector<std::string> split(std::string_view text, char separator) {
    std::vector<std::string> pieces(1);
    for (const char c : text)
        if (c == separator)
            pieces.emplace_back();
        else
            pieces.back() += c;
    return pieces;
}

std::string join(const std::vector<std::string>& words, std::string_view separator) {
    std::string text;
    for (std::size_t i = 0; i < words.size(); ++i)
        text.append(i > 0 ? separator : "").append(words[i]);
    return text;
}

std::optional<double> parse_number(std::string_view text) {
    text = trim(text);
    if (text.starts_with('+') && !text.starts_with("+-"))
        text.remove_prefix(1);
    double value = 0;
    const char* end = text.data() + text.size();
    const auto result = std::from_chars(text.data(), end, value);
    if (result.ec != std::errc{} || result.ptr != end || !std::isfinite(value))
        return std::nullopt;
    return value;
}

std::string decimal_comma_hint(std::string_view text) {
    const auto is_digit = [&](std::size_t i) { return text[i] >= '0' && text[i] <= '9'; };
    for (std::size_t i = 1; i + 1 < text.size(); ++i)
        if (text[i] == ',' && is_digit(i - 1) && is_digit(i + 1))
            return "; write decimals with a point, as in 0.5";
    return "";
}

std::string suggestion(std::string_view word, const std::vector<std::string>& names) {
    constexpr std::size_t longest_word = 64;
    if (word.size() > longest_word)
        return "";
    const std::string wanted = lower_case(word);
    const std::size_t allowed = std::max<std::size_t>(1, (wanted.size() + 1) / 3);
    std::size_t best = allowed + 1;
    const std::string* nearest = nullptr;
    for (const std::string& name : names) {
        if (name.size() > longest_word)
            continue;
        const std::string known = lower_case(name);
        std::size_t distance = edit_distance(wanted, known);
        if (std::min(wanted.size(), known.size()) >= 3 &&
            (known.find(wanted) != std::string::npos || wanted.starts_with(known)))
            distance = std::min(distance, allowed);
        if (distance < best) {
            best = distance;
            nearest = &name;
        }
    }
    return nearest != nullptr ? "; did you mean '" + *nearest + "'?" : "";
}

} // namespace luthier

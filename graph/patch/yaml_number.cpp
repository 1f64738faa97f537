#include "graph/patch/yaml_number.hpp"

#include "graph/text/words.hpp"

#include <charconv>
#include <cmath>
#include <cstdint>

namespace luthier {
namespace {

/// Removes a leading sign, and returns it as 1 or -1.
double take_sign(std::string_view& text) {
    const bool negative = text.starts_with('-');
    text.remove_prefix(negative || text.starts_with('+') ? 1 : 0);
    return negative ? -1 : 1;
}

} // namespace

std::optional<double> yaml_number(std::string_view text) {
    if (const auto plain = parse_number(text))
        return plain;
    text = trim(text);
    const double sign = take_sign(text);
    if (text.empty() || text[0] < '0' || text[0] > '9' || text.ends_with('_'))
        return std::nullopt;
    std::string digits = lower_case(text);
    std::erase(digits, '_');
    for (const auto& [prefix, base] : {std::pair{"0x", 16}, {"0o", 8}, {"0b", 2}}) {
        if (!digits.starts_with(prefix))
            continue;
        std::uint64_t whole = 0;
        const char* end = digits.data() + digits.size();
        const auto result = std::from_chars(digits.data() + 2, end, whole, base);
        if (result.ec == std::errc{} && result.ptr == end)
            return sign * static_cast<double>(whole);
    }
    const auto value = parse_number(digits);
    return value ? std::optional(sign * *value) : std::nullopt;
}

std::optional<double> yaml_infinity(std::string_view text) {
    const double sign = take_sign(text);
    const std::string word = lower_case(text);
    if (word == ".inf" || word == "inf" || word == "infinity")
        return sign * HUGE_VAL;
    return std::nullopt;
}

} // namespace luthier

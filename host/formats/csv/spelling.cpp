#include "host/formats/csv/spelling.hpp"

#include "graph/text/words.hpp"

#include <algorithm>

namespace luthier {
namespace {

constexpr std::size_t longest_number = 400; // any double, written without an exponent

/// Replaces typographic minus signs and spaces by plain ones.
std::string in_ascii(std::string_view text) {
    std::string plain(text);
    for (const auto& [fancy, simple] : {std::pair<std::string_view, const char*>{"\u2212", "-"},
                                        {"\u00A0", " "},
                                        {"\u202F", " "},
                                        {"\u2019", "'"}})
        for (std::size_t at = plain.find(fancy); at != std::string::npos; at = plain.find(fancy))
            plain.replace(at, fancy.size(), simple);
    return plain;
}

/// Whether `whole` is a signed whole number with `mark` between its thousands.
bool is_grouped(std::string_view whole, char mark) {
    if (whole.starts_with('-') || whole.starts_with('+'))
        whole.remove_prefix(1);
    if (whole.size() < 5 || whole.size() % 4 == 0 || whole.front() == '0')
        return false;
    for (std::size_t i = 0; i < whole.size(); ++i)
        if ((whole.size() - i) % 4 == 0 ? whole[i] != mark : whole[i] < '0' || whole[i] > '9')
            return false;
    return true;
}

} // namespace

std::optional<Spelling> read_spelling(std::string_view text) {
    if (text.size() > longest_number)
        return std::nullopt;
    const std::string plain = in_ascii(text);
    std::size_t point = plain.find_last_of(".,");
    if (point == std::string::npos || plain.find(plain[point]) != point)
        point = plain.size(); // a mark that repeats groups thousands
    const char mark = plain[point];

    std::string digits = plain.substr(0, point);
    for (const char group : {',', '.', ' ', '\''})
        if (is_grouped(digits, group))
            std::erase(digits, group);
    if (mark != 0)
        digits += '.' + plain.substr(point + 1);
    const auto value = parse_number(digits);
    if (!value)
        return std::nullopt;
    return Spelling{*value, mark, mark != 0 && is_grouped(plain, mark)};
}

void DecimalMarks::note(const Spelling& number) {
    if (number.mark != 0 && !number.doubtful)
        (number.mark == '.' ? point : comma) = true;
}

bool DecimalMarks::is_unambiguous(const Spelling& number, char separator) const {
    if (!number.doubtful)
        return true;
    if (point || comma)
        return number.mark == '.' ? !comma : !point;
    // Spreadsheets turn to semicolons where the comma is the decimal mark.
    return number.mark == (separator == ';' ? ',' : '.');
}

} // namespace luthier

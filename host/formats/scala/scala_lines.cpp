#include "host/formats/scala/scala_lines.hpp"

#include "graph/text/error.hpp"
#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace luthier {

std::string_view first_word(std::string_view text) {
    return text.substr(0, text.find_first_of(" \t"));
}

std::string_view leading_number(std::string_view text) {
    const std::string_view word = first_word(text);
    const std::size_t end = word.find_first_not_of("+-.0123456789");
    if (end == 0 || end == std::string_view::npos || word[end] == '/')
        return word;
    const bool goes_on = word.substr(end + 1).find_first_of("+-.0123456789") == 0;
    return goes_on ? word : word.substr(0, end);
}

bool all_digits(std::string_view text) {
    return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

ScalaLines::ScalaLines(std::string_view text, std::string name) : name_(std::move(name)) {
    text = text.substr(0, text.find('\x1A')); // the end mark of DOS, which old scales carry
    for (std::size_t number = 1; !text.empty(); ++number) {
        const std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(text.size(), line.size() + 1));
        const std::string_view content = trim(line);
        if (content.empty())
            blank_lines_.push_back(number);
        else if (!content.starts_with('!'))
            lines_.push_back({content, number, line.find(content) + 1});
    }
}

bool ScalaLines::begins_blank() const {
    return !blank_lines_.empty() && (lines_.empty() || blank_lines_[0] < lines_[0].number);
}

std::optional<std::size_t> ScalaLines::blank_line_ahead() const {
    if (next_ == 0 || at_end())
        return std::nullopt;
    const auto blank = std::ranges::upper_bound(blank_lines_, lines_[next_ - 1].number);
    if (blank == blank_lines_.end() || *blank > lines_.back().number)
        return std::nullopt;
    return *blank;
}

std::string_view ScalaLines::peek() const {
    if (at_end())
        return {};
    const std::string_view text = lines_[next_].text;
    return trim(text.substr(0, text.find('!')));
}

std::string_view ScalaLines::next(const std::string& what) {
    if (at_end())
        fail("the file ends without " + what);
    const std::string_view text = peek();
    ++next_;
    return text;
}

std::string_view ScalaLines::word(const std::string& what) {
    return leading_number(next(what));
}

int ScalaLines::whole(const std::string& what, int min, int max) {
    return as_whole(word(what), what, min, max);
}

int ScalaLines::as_whole(std::string_view text, const std::string& what, int min, int max) const {
    const std::optional<double> number = parse_number(text);
    if (!number || text.find_first_of(".eE") != std::string_view::npos || *number < min ||
        *number > max)
        unexpected(fmt::format("{} (a whole number from {} to {})", what, min, max));
    return static_cast<int>(*number);
}

void ScalaLines::fail(const std::string& cause) const {
    const Line line = next_ > 0 ? lines_[next_ - 1] : Line{{}, 1, 1};
    throw PlacedError(fmt::format("{}:{}:{}: error: {}", name_, line.number, line.column, cause));
}

void ScalaLines::unexpected(const std::string& wanted) const {
    const std::string_view text = lines_.at(next_ - 1).text;
    std::string shown(text.substr(0, 40));
    std::ranges::replace_if(
        shown, [](char c) { return c < ' ' || c > '~'; }, '?');
    fail(fmt::format("expected {}, but found '{}'{}", wanted, shown,
                     decimal_comma_hint(first_word(text))));
}

} // namespace luthier

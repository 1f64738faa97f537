#include "graph/patch/yaml_hints.hpp"

#include "graph/patch/expression.hpp"
#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace luthier {
namespace {

std::string_view line_before(std::string_view text, std::size_t start) {
    text = text.substr(0, start > 0 ? start - 1 : 0);
    return text.substr(text.rfind('\n') + 1);
}

bool lacks_space_after_key(std::string_view line) {
    const std::size_t colon = line.find(':');
    return colon != std::string_view::npos && colon + 1 < line.size() && line[colon + 1] != ' ' &&
           is_name(trim(line.substr(0, colon)));
}

} // namespace

bool has_curly_quotes(std::string_view text) {
    return std::ranges::any_of(std::array{"“", "”", "‘", "’", "„"}, [&](const char* quote) {
        return text.find(quote) != std::string_view::npos;
    });
}

std::string syntax_hint(std::string_view text, std::size_t offset) {
    offset = std::min(offset, text.size());
    const std::size_t start = text.substr(0, offset).rfind('\n') + 1;
    const std::string_view line = text.substr(start, text.find('\n', offset) - start);
    const auto has = [&](const char* part) { return line.find(part) != std::string_view::npos; };
    if (has("\u00a0") || line_before(text, start).find("\u00a0") != std::string_view::npos)
        return "; there is a no-break space here or on the line before; use an ordinary one";
    if (lacks_space_after_key(line) || lacks_space_after_key(line_before(text, start)))
        return "; YAML needs a space after each colon";
    if (has_curly_quotes(line))
        return "; use straight quotes, not curly ones";
    if (has("```"))
        return "; remove the ``` lines around the patch";
    if (has("?") && has(" : "))
        return fmt::format("; write if(c, a, b) for 'c ? a : b', or {}", quote_hint);
    if ((has("{") && has("[")) || std::ranges::count(line, '[') > 1)
        return fmt::format("; inside {{ }} or [ ], a value with brackets needs double quotes");
    if (line.find(": ") != line.rfind(": ") && !has("{"))
        return fmt::format("; if the value has a colon, {}", quote_hint);
    return "; check the indentation and the brackets up to here";
}

std::optional<std::size_t> indenting_tab(std::string_view text) {
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t content = std::min(text.find_first_not_of(" \t", start), text.size());
        const std::size_t tab = text.substr(start, content - start).find('\t');
        if (tab != std::string_view::npos && content < text.size() && text[content] != '\n' &&
            text[content] != '#')
            return start + tab;
        start = std::min(text.find('\n', content), text.size()) + 1;
    }
    return std::nullopt;
}

} // namespace luthier

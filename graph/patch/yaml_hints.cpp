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
    constexpr std::size_t nowhere = std::string_view::npos;
    if (trim(text).starts_with('{')) // JSON, in which indentation means nothing
        return std::nullopt;
    std::size_t block_indent = nowhere; // of the line that opened a block of text with | or >
    for (std::size_t start = 0; start < text.size();) {
        const std::string_view line = text.substr(start, text.find('\n', start) - start);
        const std::string_view content = trim(line);
        const std::size_t spaces = line.find_first_not_of(' ');
        if (!content.empty() && (block_indent == nowhere || spaces <= block_indent)) {
            if (line[spaces] == '\t' && !content.starts_with('#'))
                return start + spaces;
            const std::string_view last = content.substr(content.rfind(' ') + 1);
            const bool opens_block = (last.starts_with('|') || last.starts_with('>')) &&
                                     last.find_first_not_of("+-123456789", 1) == nowhere;
            block_indent = opens_block ? spaces : nowhere;
        }
        start += line.size() + 1;
    }
    return std::nullopt;
}

} // namespace luthier

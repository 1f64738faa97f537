#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace luthier {

using Replacements = std::vector<std::pair<std::string, std::string>>;

/// Fills in a template or escapes text, in one pass: what is put in is never replaced again.
inline std::string replace_all(std::string_view text, const Replacements& replacements) {
    std::string result;
    while (!text.empty()) {
        const auto found = std::ranges::find_if(
            replacements, [&](const auto& pair) { return text.starts_with(pair.first); });
        result += found != replacements.end() ? found->second : text.substr(0, 1);
        text.remove_prefix(found != replacements.end() ? found->first.size() : 1);
    }
    return result;
}

} // namespace luthier

#include "host/base/cli/common_options.hpp"

#include "graph/limits.hpp"
#include "graph/text/words.hpp"

#include <fmt/core.h>

namespace luthier {

Assignment split_assignment(const std::string& text, const char* option, const char* form) {
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos || equals == 0)
        throw UsageError(fmt::format("{} takes {}, not '{}'", option, form, text));
    return {std::string(trim(text.substr(0, equals))), text.substr(equals + 1)};
}

std::vector<Assignment> read_settings(const Arguments& arguments) {
    std::vector<Assignment> settings;
    for (const std::string& text : arguments.all("--set"))
        settings.push_back(split_assignment(text, "--set", "NAME=VALUE"));
    return settings;
}

Option rate_option() {
    return {"--rate", "HZ",
            fmt::format("{} to {}; default 48000", limits::min_rate, limits::max_rate)};
}

std::optional<int> read_rate(const Arguments& arguments) {
    if (!arguments.has("--rate"))
        return std::nullopt;
    return static_cast<int>(arguments.whole("--rate", 0, static_cast<int>(limits::min_rate),
                                            static_cast<int>(limits::max_rate)));
}

} // namespace luthier

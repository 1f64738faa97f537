#include "host/base/cli/command.hpp"

#include "graph/text/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace luthier {
namespace {

std::vector<Command (*)()>& registered() {
    static std::vector<Command (*)()> describers;
    return describers;
}

} // namespace

Registration::Registration(Command (*describe)()) noexcept {
    registered().push_back(describe);
}

std::vector<Command> all_commands() {
    std::vector<Command> commands;
    for (const auto describe : registered())
        commands.push_back(describe());
    std::ranges::sort(commands, {}, &Command::name);
    return commands;
}

void Arguments::add(const std::string& name, std::string value) {
    values_[name].push_back(std::move(value));
}

bool Arguments::has(const std::string& name) const {
    return values_.contains(name);
}

std::vector<std::string> Arguments::all(const std::string& name) const {
    return has(name) ? values_.at(name) : std::vector<std::string>{};
}

std::string Arguments::text(const std::string& name, const std::string& fallback) const {
    return has(name) ? values_.at(name).back() : fallback;
}

double Arguments::number(const std::string& name, double fallback, double min, double max) const {
    if (!has(name))
        return fallback;
    const auto value = parse_number(text(name));
    if (!value || *value < min || *value > max)
        throw UsageError(fmt::format("{} takes a number from {} to {}, not '{}'{}", name, min, max,
                                     text(name), decimal_comma_hint(text(name))));
    return *value;
}

std::int64_t Arguments::whole(const std::string& name, std::int64_t fallback, std::int64_t min,
                              std::int64_t max) const {
    if (!has(name))
        return fallback;
    constexpr double exact = 9007199254740992.0; // doubles skip whole numbers beyond this
    const auto value = parse_number(text(name));
    if (!value || *value != std::floor(*value) || std::abs(*value) > exact ||
        *value < static_cast<double>(min) || *value > static_cast<double>(max))
        throw UsageError(fmt::format("{} takes a whole number from {} to {}, not '{}'", name, min,
                                     max, text(name)));
    return static_cast<std::int64_t>(*value);
}

std::string Arguments::choice(const std::string& name,
                              const std::vector<std::string>& words) const {
    std::string word = text(name, words.front());
    if (std::ranges::find(words, word) == words.end())
        throw UsageError(fmt::format("{} takes {}, not '{}'", name, join(words, " or "), word));
    return word;
}

} // namespace luthier

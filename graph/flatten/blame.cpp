#include "graph/flatten/checks.hpp"
#include "graph/flatten/flattener.hpp"
#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace luthier {
namespace {

constexpr std::size_t most_arguments_traced = 24;

} // namespace

void Flattener::note_argument(const std::string& name, Written given, const Scope& inside,
                              ValueId value) {
    if (value == none || given.scope == &inside || arguments_read_.size() >= most_arguments_traced)
        return;
    arguments_read_.push_back(static_cast<int>(graph_.arguments.size()));
    const std::size_t outer = inside.users->prefix.size();
    graph_.arguments.push_back({name, inside.prefix.substr(outer, inside.prefix.size() - outer - 1),
                                given.yaml->place, value});
}

void Flattener::note_reading(const Binding& binding) {
    for (const int argument : binding.arguments)
        if (arguments_read_.size() < most_arguments_traced &&
            std::ranges::count(arguments_read_, argument) == 0)
            arguments_read_.push_back(argument);
}

int Flattener::argument_at(Pace pace) const {
    const auto found = std::ranges::find_if(arguments_read_, [&](int argument) {
        return values_[graph_.arguments[argument].value].pace >= pace;
    });
    return found != arguments_read_.end() ? *found : none;
}

void Flattener::refuse_pace(Pace pace, const std::string& name, Place place) {
    const int argument = argument_at(pace);
    diagnostics_.error(argument != none ? graph_.arguments[argument].place : place,
                       too_fast_message(argument != none ? graph_.arguments[argument].title()
                                                         : fmt::format("'{}'", name),
                                        pace));
}

void Flattener::refuse_constant(const std::string& name, const std::string& path,
                                const std::string& fault, Place place) {
    if (arguments_read_.empty()) {
        const std::string copy = path.ends_with(']') ? fmt::format(" of '{}'", path) : "";
        if (!diagnostics_.has_error_at(place))
            diagnostics_.error(place, fmt::format("'{}'{} {}", name, copy, fault));
        return;
    }
    // The user's own file, if any argument is there.
    const Source* top = graph_.sources.front().get();
    std::stable_partition(arguments_read_.begin(), arguments_read_.end(), [&](int argument) {
        return graph_.arguments[argument].place.source == top;
    });
    const PartArgument& first = graph_.arguments[arguments_read_.front()];
    std::vector<std::string> names;
    for (const int argument : arguments_read_)
        if (const PartArgument& each = graph_.arguments[argument];
            each.place.source == first.place.source && each.node == first.node)
            names.push_back("'" + each.name + "'");
    if (!diagnostics_.has_error_at(first.place))
        diagnostics_.error(first.place, fmt::format("with this {}, '{}' of '{}' {}",
                                                    join(names, " and "), name, path, fault));
}

} // namespace luthier

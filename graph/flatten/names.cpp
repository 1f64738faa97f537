#include "graph/flatten/flattener.hpp"
#include "graph/flatten/hints.hpp"
#include "graph/limits.hpp"
#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numbers>

namespace luthier {

void Flattener::spend(std::size_t terms, Place place) {
    terms_ += terms;
    if (terms_ > limits::terms)
        diagnostics_.fatal(
            place,
            fmt::format("with its parts, copies and sums expanded, the patch passes the limit "
                        "of {} names and terms",
                        limits::terms));
}

Binding& Flattener::make_binding(const std::string& name, Place place,
                                 std::function<Meaning()> compute) {
    spend(2, place);
    return bindings_.emplace_back(Binding{name, place, std::move(compute)});
}

Binding& Flattener::declare(Scope& scope, const Yaml& entry, std::function<Meaning()> compute) {
    Binding& binding = make_binding(entry.key, entry.key_place, std::move(compute));
    if (!scope.names.emplace(entry.key, &binding).second)
        diagnostics_.error(entry.key_place, fmt::format("the name '{}' is used twice", entry.key));
    return binding;
}

Meaning Flattener::force(Binding& binding) {
    if (binding.meaning) {
        note_reading(binding);
        return *binding.meaning;
    }
    if (binding.busy) {
        std::string path;
        for (auto at = std::ranges::find(forcing_, &binding); at != forcing_.end(); ++at)
            path += (*at)->name.empty() ? "" : (*at)->name + " -> ";
        diagnostics_.error(binding.place,
                           fmt::format("this loop has no delay: {}{}; put a unit_delay in it", path,
                                       binding.name));
        return {};
    }
    if (forcing_.size() >= limits::name_chain)
        diagnostics_.fatal(binding.place,
                           fmt::format("more than the limit of {} names wait on each other here; "
                                       "define each before those that read it",
                                       limits::name_chain));
    binding.busy = true;
    forcing_.push_back(&binding);
    std::swap(arguments_read_, binding.arguments);
    binding.meaning = binding.compute();
    std::swap(arguments_read_, binding.arguments);
    note_reading(binding);
    forcing_.pop_back();
    return *binding.meaning;
}

Binding* Flattener::find_name(const Scope& scope, const std::string& name) {
    const auto found = scope.names.find(name);
    if (found != scope.names.end())
        return found->second;
    return scope.outer != nullptr ? find_name(*scope.outer, name) : nullptr;
}

bool Flattener::is_known(const std::string& name, const Scope& scope) const {
    return find_name(scope, name) != nullptr || name == "rate" || name == "pi" || name == "input" ||
           (name == "note" && graph_.domains[scope.domain].owner != 0);
}

ValueId Flattener::rate_of(int domain) {
    return force(*rates_[domain]).id;
}

Meaning Flattener::look_up(const std::string& name, Scope& scope,
                           const std::function<Place()>& place) {
    if (Binding* binding = find_name(scope, name)) {
        Meaning meaning = force(*binding);
        meaning.choices = binding->choices != nullptr ? binding->choices : meaning.choices;
        return meaning;
    }
    if (name == "rate")
        return Meaning::number(rate_of(scope.domain));
    if (name == "pi")
        return Meaning::number(values_.constant(std::numbers::pi));
    if (name == "input")
        return {Meaning::Kind::Input};
    if (name == "note" && graph_.domains[scope.domain].owner != 0)
        return {Meaning::Kind::Note};

    if (diagnostics_.muted || diagnostics_.has_error_at(place())) // a hint takes long to find
        return {};
    std::vector<std::string> known{"rate", "pi", "input", "note"};
    for (const Scope* visible = &scope; visible != nullptr; visible = visible->outer)
        for (const auto& entry : visible->names)
            known.push_back(entry.first);
    spend(known.size() / 8, place());
    const auto is_in_voice = [&](const Scope& other) {
        return other.patch == scope.patch && other.prefix == scope.prefix + "voice." &&
               other.names.contains(name);
    };
    std::string hint = name_hint(name, known, graph_.domains[scope.domain].owner != 0, library_);
    if (name == "note")
        hint = "; notes are known only inside 'voice'";
    else if (name == "voice")
        hint = "; this patch has no 'voice' section";
    else if (find_name(scope, "voice") != nullptr && std::ranges::any_of(scopes_, is_in_voice))
        hint = "; it is known only inside 'voice', whose outputs are read as 'voice'";
    diagnostics_.error(place(), fmt::format("unknown name '{}'{}", name, hint));
    return {};
}

} // namespace luthier

#include "graph/flatten/flattener.hpp"
#include "graph/flatten/hints.hpp"
#include "graph/limits.hpp"
#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace luthier {

Meaning Flattener::of_each_copy(Meaning copies, const std::function<ValueId(Meaning)>& pick,
                                Place place) {
    std::vector<ValueId> picked;
    for (std::vector<Meaning> open{copies}; !open.empty();) {
        const Meaning next = open.back();
        open.pop_back();
        spend(1, place);
        if (next.kind == Meaning::Kind::Copies)
            for (std::size_t i = next.binding->outputs.size(); i-- > 0;)
                open.push_back(force(*next.binding->outputs[i]));
        else if (picked.emplace_back(pick(next)) == none)
            return {};
    }
    if (picked.empty()) // so that their sum is 0
        picked.push_back(values_.constant(0));
    return Meaning::table(tables_.add(std::move(picked)));
}

Meaning Flattener::member(Meaning object, const Site& site) {
    if (object.kind == Meaning::Kind::Copies)
        return of_each_copy(
            object, [&](Meaning copy) { return member(copy, site).id; }, site.place());
    const std::string& name = site.term.name;
    std::vector<std::string> names;
    if (object.kind == Meaning::Kind::Note)
        names = note_fields();
    else if (object.kind == Meaning::Kind::Outputs)
        for (const Binding* output : object.binding->outputs)
            names.push_back(output->name);

    const auto at = std::ranges::find(names, name) - names.begin();
    if (at < std::ssize(names) && object.kind == Meaning::Kind::Note)
        return Meaning::number(values_.note(static_cast<NoteField>(at),
                                            graph_.domains[site.written.scope->domain].owner));
    if (at < std::ssize(names))
        return force(*object.binding->outputs[at]);

    const std::string hint = member_hint(name, names);
    if (!names.empty())
        diagnostics_.error(
            site.place(), fmt::format("'{}' has no '{}'{}",
                                      object.binding != nullptr ? object.binding->name : "note",
                                      name, hint.empty() ? "; it has " + join(names, ", ") : hint));
    else if (object.kind != Meaning::Kind::Invalid && object.kind != Meaning::Kind::Outputs)
        diagnostics_.error(site.place(),
                           fmt::format("'.{}' can only follow a node, 'voice' or 'note'", name));
    return {};
}

Meaning Flattener::index(Meaning object, ValueId position, const Site& site) {
    if (object.kind == Meaning::Kind::Invalid || position == none ||
        (object.kind == Meaning::Kind::Outputs && object.binding->outputs.empty()))
        return {};
    if (object.kind == Meaning::Kind::Table || object.row != none)
        return index_table(object, position, site);
    if (object.kind != Meaning::Kind::Input && object.kind != Meaning::Kind::Outputs &&
        object.kind != Meaning::Kind::Copies) {
        diagnostics_.error(site.place(), "[ ] can only follow a node, 'voice', 'input' or a table");
        return {};
    }
    const int count = object.kind == Meaning::Kind::Input
                          ? limits::channels
                          : static_cast<int>(object.binding->outputs.size());
    const double at = values_.is_constant(position) ? values_[position].number : -1;
    if (!(at >= 0 && at < count && at == std::floor(at))) {
        const bool no_such_copy =
            object.kind == Meaning::Kind::Copies && values_.is_constant(position);
        diagnostics_.error(
            site.place(),
            no_such_copy
                ? fmt::format("there is no {0}[{1}]: '{0}' has {2} {3}, counted from 0",
                              object.binding->name, at, count, count == 1 ? "copy" : "copies")
                : fmt::format("the index must be a constant whole number from 0 to {}", count - 1));
        return {};
    }
    if (object.kind == Meaning::Kind::Input)
        return Meaning::number(audio_input(static_cast<int>(at), site));
    return force(*object.binding->outputs[static_cast<std::size_t>(at)]);
}

ValueId Flattener::audio_input(int channel, const Site& site) {
    const Scope& scope = *site.written.scope;
    if (scope.user == nullptr) {
        graph_.input_channels = std::max(graph_.input_channels, channel + 1);
        return values_.add({.op = Op::Input, .pace = Pace::Signal, .index = channel});
    }
    Written given = scope.audio;
    if (given.yaml == nullptr) {
        diagnostics_.error(
            scope.user->key_place,
            fmt::format("'{}' needs 'input', which its part reads", scope.user->key));
        return none;
    }
    audio_read_[given.yaml] = true;
    // A single signal feeds every channel, and a list goes round.
    if (given.yaml->is(Yaml::Kind::List) && !given.yaml->items.empty())
        given.yaml = &given.yaml->items[channel % given.yaml->items.size()];
    Binding& binding = make_binding("input", given.yaml->place, [this, given] {
        return Meaning::number(evaluate_number(given));
    });
    return values_.enter(force(binding).id, scope.patch_domain);
}

} // namespace luthier

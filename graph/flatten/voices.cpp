#include "graph/flatten/flattener.hpp"
#include "graph/limits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace luthier {
namespace {

constexpr int default_voice_count = 16;

} // namespace

void Flattener::declare_voice(const VoiceSection& voice, Scope& scope) {
    Binding& binding = declare(scope, *voice.yaml, nullptr);
    binding.meaning = {Meaning::Kind::Outputs, none, &binding};
    if (scope.domain != 0)
        return diagnostics_.error(scope.user->key_place,
                                  fmt::format("the part of '{}' has a 'voice', so it cannot be "
                                              "inside a voice or have a 'speed'",
                                              scope.user->key));
    const Yaml* out = voice.yaml->find("out");
    Scope& inside = scopes_.emplace_back(scope.nested());
    inside.domain = add_domain(Domain::Kind::Voice, 0, scope.prefix + "voice",
                               out != nullptr ? out->key_place : voice.yaml->key_place);
    inside.prefix += "voice.";
    binding.outputs = exported(declare_body(voice, inside), inside.domain);
    later_.emplace_back([this, &voice, &inside] { configure_voice(voice, inside); });
}

ValueId Flattener::note_rule(Written written, bool knows_slots) {
    if (written.yaml == nullptr)
        return none;
    const ValueId rule = evaluate_number(written);
    const std::vector<ValueId> sources = graph_.ancestry(rule);
    spend(sources.size(), written.yaml->place);
    for (const ValueId id : sources) {
        const Value& value = values_[id];
        const bool is_slot =
            value.op == Op::Note && value.index >= static_cast<int>(NoteField::Slot);
        if (value.pace == Pace::Signal || value.op == Op::NodeOutput || (is_slot && !knows_slots)) {
            diagnostics_.error(
                written.yaml->place,
                fmt::format("'{}' cannot read {}", written.yaml->key,
                            is_slot ? "the slot, which is chosen later" : "a node or a signal"));
            return none;
        }
    }
    return values_.unsmoothed(rule);
}

ValueId Flattener::note_condition(const VoiceSection& voice, Scope& scope) {
    ValueId all = note_rule({voice.notes, &scope}, false);
    for (const Written& written : scope.notes) {
        notes_read_[written.yaml] = true;
        // The names of the patch that wrote it, and this voice's note.
        Scope& there = scopes_.emplace_back(written.scope->nested());
        there.domain = scope.domain;
        const ValueId condition = note_rule({written.yaml, &there}, false);
        all = all != none ? values_.make(Op::And, all, condition) : condition;
    }
    return all;
}

void Flattener::configure_voice(const VoiceSection& voice, Scope& scope) {
    const ValueId count = voice.count != nullptr ? evaluate_number({voice.count, &scope})
                                                 : values_.constant(default_voice_count);
    const ValueId assign = note_rule({voice.assign, &scope}, true);
    const ValueId notes = note_condition(voice, scope);
    const ValueId glide = note_rule({voice.glide, &scope}, false);
    Domain& domain = graph_.domains[scope.domain];
    domain.legato = voice.legato;
    domain.assign = assign;
    domain.notes = notes;
    domain.glide = glide;
    if (values_.is_constant(glide) &&
        !(values_[glide].number >= 0 && values_[glide].number <= limits::glide))
        diagnostics_.error(voice.glide->place,
                           fmt::format("'glide' runs from 0 to {} seconds", limits::glide));
    const double number = values_.is_constant(count) ? values_[count].number : 0;
    if (number >= 1 && number <= limits::voices && number == std::floor(number))
        domain.count =
            options_.voices > 0 && assign == none ? options_.voices : static_cast<int>(number);
    else if (count != none)
        diagnostics_.error(voice.count->place,
                           fmt::format("'count' must be a constant whole number "
                                       "from 1 to the limit of {}",
                                       limits::voices));
    if (assign != none && options_.voices > 0 && options_.voices != domain.count)
        diagnostics_.warning(
            voice.assign->key_place,
            fmt::format("with 'assign', the number of voices stays {}", domain.count));
}

} // namespace luthier

#include "graph/flatten/flattener.hpp"
#include "graph/limits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace luthier {
namespace fs = std::filesystem;
namespace {

void apply_setting(Graph& graph, const std::string& name, const std::string& text) {
    const int index = graph.find_parameter(name);
    if (index == none)
        throw Error(graph.no_parameter_message(name));
    Parameter& parameter = graph.parameters[index];
    if (parameter.is_file)
        parameter.file = text;
    else
        parameter.value = parameter.parse(text);
}

/// A path that the user gave is relative to the working folder, not to the patch.
std::string find_given_file(const Parameter& parameter, const Library& library) {
    if (std::error_code ignored; fs::exists(parameter.file, ignored))
        return parameter.file;
    if (const auto installed = library.find(parameter.file); installed && !parameter.file.empty())
        return installed->string();
    throw Error(fmt::format("cannot find '{}', given for '{}'", parameter.file, parameter.name));
}

} // namespace

const Patch& Flattener::keep(std::shared_ptr<const Source> source) {
    graph_.sources.push_back(source);
    bytes_ += source->text.size();
    if (bytes_ > limits::patch_bytes)
        diagnostics_.fatal({source.get(), 0}, fmt::format("the patch and its parts pass the limit "
                                                          "of {} MiB",
                                                          limits::patch_bytes >> 20U));
    return patches_.emplace_back(read_patch(std::move(source), diagnostics_));
}

void Flattener::flatten(std::shared_ptr<const Source> source) {
    const Patch& patch = keep(std::move(source));
    std::error_code ignored;
    parts_[fs::weakly_canonical(patch.source->path, ignored)] = &patch;
    graph_.name = patch.name;
    graph_.doc = patch.doc;
    graph_.drum_kit = patch.drum_kit;

    const Yaml* out = patch.yaml->find("out");
    const Place place = out != nullptr ? out->key_place : patch.yaml->place;
    add_domain(Domain::Kind::Root, none, "", place);
    const bool as_part = options_.allow_part && !patch.inputs.empty() && !patch.voice;
    Scope& scope = scopes_.emplace_back(Scope{.patch = &patch});
    scope.domain = as_part ? add_domain(Domain::Kind::Voice, 0, "voice", place) : 0;
    graph_.domains.back().stands_in = as_part;
    declare_parameters(patch, scope);
    declare_open_inputs(patch, scope);
    std::vector<Binding*> outputs = declare_patch(patch, scope);
    if (as_part)
        outputs = exported(outputs, scope.domain);

    catch_up();
    for (Binding* output : outputs) {
        const ValueId id = force(*output).id;
        graph_.domains.front().outputs.push_back(id);
    }
    if (const Yaml* tail = patch.yaml->find("tail")) {
        const ValueId id = evaluate_number({tail, &scope});
        if (values_.is_constant(id) && values_[id].number >= 0 &&
            values_[id].number <= limits::tail)
            graph_.tail = values_[id].number;
        else if (id != none)
            diagnostics_.error(
                tail->place,
                fmt::format("'tail' must be a constant from 0 to {} seconds", limits::tail));
    }

    diagnostics_.muted = true;
    while (!skipped_.empty()) {
        later_ = std::exchange(skipped_, {});
        catch_up();
    }
    diagnostics_.muted = false;
    if (diagnostics_.failed())
        return;
    for (const auto& [given, read] : audio_read_)
        if (!read)
            diagnostics_.error(
                given->key_place,
                fmt::format("this part has no input '{}', and does not read 'input'", given->key));
    for (const auto& [given, read] : notes_read_)
        if (!read)
            diagnostics_.error(
                given->key_place,
                "'notes' chooses what a part's 'voice' plays, but this part has none");
}

// Copies are worked out first and in their order, so that in a long chain each finds the one before
// it done.
void Flattener::catch_up() {
    while (!unexpanded_.empty() || !later_.empty()) {
        for (Binding* copies : std::exchange(unexpanded_, {})) {
            auto waiting = std::exchange(later_, {});
            force(*copies);
            catch_up();
            later_ = std::move(waiting);
        }
        for (; unexpanded_.empty() && !later_.empty(); later_.pop_front()) {
            arguments_read_.clear();
            later_.front()();
        }
    }
}

void Flattener::declare_parameters(const Patch& patch, Scope& scope) {
    graph_.parameters.assign(patch.parameters.begin(), patch.parameters.end());
    for (const auto& [name, text] : options_.set)
        if (!diagnostics_.failed() &&
            (!options_.skip_unknown || graph_.find_parameter(name) != none))
            apply_setting(graph_, name, text);

    for (int i = 0; i < std::ssize(patch.parameters); ++i) {
        Parameter& parameter = graph_.parameters[i];
        const Yaml& yaml = *patch.parameters[i].yaml;
        Binding& binding = declare(scope, yaml, nullptr);
        if (!parameter.choices.empty())
            binding.choices = &patch.parameters[i].choices;
        if (parameter.is_file) {
            const std::string name = parameter.file;
            if (name == patch.parameters[i].file) {
                parameter.file = locate(*yaml.find("file"), name, false).string();
            } else {
                parameter.file = find_given_file(parameter, library_);
                graph_.uses.push_back({{}, name, parameter.file});
            }
            binding.word = parameter.file;
            binding.meaning = {Meaning::Kind::File};
        } else if (parameter.fixed) {
            binding.meaning = Meaning::number(values_.constant(parameter.value));
            if (!parameter.choices.empty())
                binding.word = parameter.choices[static_cast<std::size_t>(parameter.value)];
        } else {
            binding.meaning =
                Meaning::number(values_.add({.op = Op::Parameter,
                                             .pace = Pace::Control,
                                             .index = i,
                                             .range = {parameter.min, parameter.max}}));
        }
    }
}

void Flattener::declare_open_inputs(const Patch& patch, Scope& scope) {
    for (const PartInput& input : patch.inputs) {
        bind_part_input(*input.yaml, {input.fallback, &scope}, scope);
        if (input.fallback == nullptr && scope.domain != 0)
            bindings_.back().meaning =
                Meaning::number(values_.note(NoteField::Velocity, scope.domain));
        else if (input.fallback == nullptr)
            diagnostics_.error(input.yaml->key_place,
                               fmt::format("the input '{}' has no default, so this file is a part: "
                                           "use it as a node's 'type' in another patch",
                                           input.yaml->key));
    }
}

std::vector<Binding*> Flattener::declare_patch(const Patch& patch, Scope& scope) {
    if (patch.voice)
        declare_voice(*patch.voice, scope);
    return declare_body(patch, scope);
}

std::vector<Binding*> Flattener::declare_body(const Body& body, Scope& scope) {
    for (const Yaml* let : body.lets) {
        Binding& binding = declare(scope, *let, [this, let, &scope] {
            return evaluate({let, &scope});
        });
        later_.emplace_back([this, &binding] { force(binding); });
    }
    for (const Yaml* node : body.nodes)
        declare_node(*node, scope);
    std::vector<Binding*> outputs;
    for (const Yaml* out : body.outputs) {
        Binding& binding = make_binding(out->key, out->place, [this, out, &scope] {
            const ValueId id = evaluate_number({out, &scope});
            if (values_.is_constant(id) && !std::isfinite(values_[id].number))
                diagnostics_.error(out->place, "this output is not a finite number");
            return Meaning::number(id);
        });
        later_.emplace_back([this, &binding] { force(binding); });
        outputs.push_back(&binding);
    }
    return outputs;
}

int Flattener::add_domain(Domain::Kind kind, int parent, const std::string& path, Place place) {
    const auto index = static_cast<int>(graph_.domains.size());
    const int owner = kind == Domain::Kind::Clock ? graph_.domains[parent].owner : index;
    graph_.domains.push_back({kind, parent, owner, path, place});
    rates_.push_back(&make_binding(
        "rate", place, [this] { return Meaning::number(values_.constant(graph_.rate)); }));
    later_.emplace_back([this, index] {
        const ValueId rate = rate_of(index);
        graph_.domains[index].rate = rate;
    });
    return index;
}

std::vector<Binding*> Flattener::exported(const std::vector<Binding*>& outputs, int domain) {
    std::vector<Binding*> outside;
    outside.reserve(outputs.size());
    for (Binding* inside : outputs)
        outside.push_back(&make_binding(inside->name, inside->place, [this, inside, domain] {
            return Meaning::number(values_.leave(force(*inside).id, domain));
        }));
    return outside;
}

} // namespace luthier

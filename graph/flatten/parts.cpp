#include "graph/flatten/flattener.hpp"
#include "graph/limits.hpp"
#include "graph/text/text_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace luthier {
namespace fs = std::filesystem;

const Patch* Flattener::find_part(const Yaml& type) {
    const auto [cached, first_use] = part_types_.try_emplace(&type);
    if (!first_use)
        return cached->second;
    const fs::path path = locate(type, type.text, true);
    if (path.empty())
        return nullptr;
    std::error_code ignored;
    const auto [part, unread] = parts_.try_emplace(fs::weakly_canonical(path, ignored));
    if (unread) {
        std::string text;
        try {
            if (fs::is_other(path, ignored))
                throw Error(fmt::format("cannot read {}: it is not a file", path.string()));
            text = read_text(path, limits::patch_bytes);
        } catch (const Error& error) {
            diagnostics_.error(type.place, error.what());
            return nullptr;
        }
        part->second = &keep(std::make_shared<const Source>(Source{path, std::move(text)}));
    }
    return cached->second = part->second;
}

bool Flattener::may_include(const Patch& part, const Yaml& type, const Scope& scope) {
    std::vector<const Patch*> including; // the innermost first
    for (const Scope* at = &scope; at != nullptr; at = at->users)
        including.push_back(at->patch);
    if (const auto first = std::ranges::find(including, &part); first != including.end()) {
        std::string path;
        for (auto at = std::make_reverse_iterator(first + 1); at != including.rend(); ++at)
            path += (*at)->source->path.filename().string() + " -> ";
        diagnostics_.error(type.place, fmt::format("a patch cannot include itself: {}{}", path,
                                                   part.source->path.filename().string()));
        return false;
    }
    if (including.size() > limits::part_depth)
        diagnostics_.fatal(type.place, fmt::format("parts are nested deeper than the limit of {}",
                                                   limits::part_depth));
    return true;
}

void Flattener::declare_part(const Yaml& node, const Yaml& type, Binding& binding, Scope& scope) {
    const Patch* part = find_part(type);
    if (part == nullptr || !may_include(*part, type, scope))
        return;

    std::vector<std::string> keys;
    for (const PartInput& input : part->inputs)
        keys.push_back(input.yaml->key);
    for (const Parameter& parameter : part->parameters)
        keys.push_back(parameter.name);
    // The part's own names come first, so a part may have an input called `speed`.
    const auto engine_key = [&](const char* key) -> const Yaml* {
        if (std::ranges::find(keys, key) != keys.end())
            return nullptr;
        keys.emplace_back(key);
        return node.find(key);
    };
    const Yaml* speed = engine_key("speed");
    const Yaml* resample = engine_key("resample");
    const Yaml* smooth = engine_key("speed_smooth");
    const Yaml* audio = engine_key("input");
    const Yaml* in = engine_key("in");
    const Yaml* notes = engine_key("notes");
    engine_key("each");
    keys.emplace_back("type");
    spend(keys.size() * node.items.size() / 16, node.key_place);
    YamlReader reader(diagnostics_);
    reader.expect_map(node, fmt::format("a {} node", type.text), keys);
    for (const Yaml* key : {resample, smooth})
        if (key != nullptr && speed == nullptr)
            diagnostics_.error(key->key_place, fmt::format("'{}' needs a 'speed'", key->key));
    const double seconds = reader.number(smooth, 0);
    if (smooth != nullptr && !(seconds >= 0 && seconds <= 10))
        diagnostics_.error(smooth->place, "'speed_smooth' runs from 0 to 10 seconds");

    const int domain = speed != nullptr ? declare_clock(binding.name, *speed, scope) : scope.domain;
    if (speed != nullptr) {
        graph_.domains[domain].bandlimited =
            reader.choice(resample, {"linear", "bandlimited"}) == 1;
        graph_.domains[domain].speed_smooth = seconds;
    }
    Scope& inside = scopes_.emplace_back(Scope{.domain = domain,
                                               .prefix = scope.prefix + binding.name + ".",
                                               .user = &node,
                                               .audio = {audio != nullptr ? audio : in, &scope},
                                               .patch_domain = domain,
                                               .patch = part,
                                               .users = &scope,
                                               .notes = scope.notes});
    if (notes != nullptr) {
        inside.notes.push_back({notes, &scope});
        notes_read_.try_emplace(notes, false);
    }
    for (const DeclaredParameter& parameter : part->parameters)
        bind_part_parameter(parameter, {node.find(parameter.name), &scope}, inside);
    for (const PartInput& input : part->inputs) {
        const Yaml* given = node.find(input.yaml->key);
        if (given == nullptr && input.fallback == nullptr)
            diagnostics_.error(node.key_place,
                               fmt::format("'{}' needs '{}'{}{}", node.key, input.yaml->key,
                                           input.doc.empty() ? "" : ": ", input.doc));
        bind_part_input(
            *input.yaml,
            given != nullptr ? Written{given, &scope} : Written{input.fallback, &inside}, inside);
    }
    binding.outputs = declare_patch(*part, inside);
    if (audio != nullptr && in != nullptr)
        diagnostics_.error(in->key_place, "'in' and 'input' mean the same here; give only one");
    if (inside.audio.yaml != nullptr)
        audio_read_.try_emplace(inside.audio.yaml, false);
    if (speed == nullptr)
        return;
    binding.outputs = exported(binding.outputs, domain);
    binding.outputs.push_back(&make_binding("latency", node.key_place, [this, domain] {
        return Meaning::number(clock_latency(domain));
    }));
}

void Flattener::bind_part_input(const Yaml& input, Written given, Scope& inside) {
    declare(inside, input, [this, &input, given, &inside] {
        if (given.yaml == nullptr)
            return Meaning{};
        Meaning meaning = evaluate(given);
        if (meaning.kind == Meaning::Kind::Number) {
            meaning.id = values_.enter(meaning.id, inside.domain);
            note_argument(input.key, given, inside, meaning.id);
        } else if (meaning.kind == Meaning::Kind::Table) {
            meaning = entered(meaning, inside.domain, given.yaml->place);
        }
        return meaning;
    }).written = given;
}

void Flattener::bind_part_parameter(const DeclaredParameter& parameter, Written given,
                                    Scope& inside) {
    if (parameter.is_file)
        return bind_part_input(
            *parameter.yaml,
            given.yaml != nullptr ? given : Written{parameter.yaml->find("file"), &inside}, inside);
    auto word = parameter.choices.end();
    if (Written source = given; source.yaml != nullptr)
        word = std::ranges::find(parameter.choices, word_as_written(parameter.choices, source));
    if (given.yaml == nullptr || word != parameter.choices.end()) {
        const double number = given.yaml == nullptr
                                  ? parameter.value
                                  : static_cast<double>(word - parameter.choices.begin());
        Binding& binding = declare(inside, *parameter.yaml, nullptr);
        binding.meaning = Meaning::number(values_.constant(number));
        if (!parameter.choices.empty()) {
            binding.word = parameter.choices[static_cast<std::size_t>(number)];
            binding.choices = &parameter.choices;
        }
        return;
    }
    Binding& binding = declare(inside, *parameter.yaml, [this, &parameter, given, &inside] {
        ValueId id = values_.enter(evaluate_number(given), inside.domain);
        note_argument(parameter.name, given, inside, id);
        if (values_.is_constant(id) && values_[id].number >= parameter.min &&
            values_[id].number <= parameter.max)
            id = values_.constant(parameter.allowed(values_[id].number));
        else if (parameter.step > 0 && !values_.is_constant(id))
            id = values_.stepped(id, std::isfinite(parameter.min) ? parameter.min : 0,
                                 parameter.step);
        if (id == none ||
            (values_[id].range.low >= parameter.min && values_[id].range.high <= parameter.max))
            return Meaning::number(id);
        if (values_.is_constant(id))
            diagnostics_.error(given.yaml->place,
                               fmt::format("'{}' runs from {} to {}, so it cannot be {}",
                                           parameter.name, parameter.min, parameter.max,
                                           values_[id].number));
        const ValueId low = values_.constant(parameter.min);
        return Meaning::number(values_.clamp(id, low, values_.constant(parameter.max)));
    });
    binding.written = given;
    binding.choices = parameter.choices.empty() ? nullptr : &parameter.choices;
    later_.emplace_back([this, &binding] { force(binding); });
}

int Flattener::declare_clock(const std::string& name, const Yaml& speed, Scope& scope) {
    const int domain =
        add_domain(Domain::Kind::Clock, scope.domain, scope.prefix + name, speed.place);
    rates_[domain] = &make_binding(name + ".speed", speed.place, [this, domain, &speed, &scope] {
        ValueId id = evaluate_number({&speed, &scope});
        if (id == none)
            return Meaning{};
        const Value value = values_[id];
        const Interval allowed{limits::min_speed, limits::max_speed};
        if (value.pace == Pace::Signal) {
            refuse_pace(Pace::Signal, "speed", speed.place);
            return Meaning{};
        }
        if (value.pace == Pace::Constant &&
            !(value.number >= allowed.low && value.number <= allowed.high)) {
            refuse_constant("speed", graph_.domains[domain].path,
                            fmt::format("runs from 1/64 to 64, so it cannot be {}", value.number),
                            speed.place);
            return Meaning{};
        }
        if (value.pace == Pace::Control)
            id = values_.add({.op = Op::Speed,
                              .pace = Pace::Control,
                              .domain = value.domain,
                              .args = {id, none, none},
                              .index = domain,
                              .range = {std::clamp(value.range.low, allowed.low, allowed.high),
                                        std::clamp(value.range.high, allowed.low, allowed.high)}});
        graph_.domains[domain].speed = id;
        return Meaning::number(values_.make(Op::Multiply, rate_of(scope.domain), id));
    });
    return domain;
}

ValueId Flattener::clock_latency(int domain) {
    if (rate_of(domain) == none)
        return none;
    const Domain& clock = graph_.domains[domain];
    const ClockLatency latency = graph_.latency(clock);
    const ValueId step = values_.make(Op::Divide, values_.constant(1), clock.speed);
    return values_.make(Op::Multiply, values_.make(Op::Max, step, values_.constant(latency.least)),
                        values_.constant(latency.scale));
}

} // namespace luthier

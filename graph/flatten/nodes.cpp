#include "graph/flatten/flattener.hpp"
#include "graph/flatten/hints.hpp"
#include "graph/limits.hpp"
#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace luthier {
namespace fs = std::filesystem;
namespace {

bool names_a_part(const std::string& type) {
    const std::string name = lower_case(type);
    return name.ends_with(".yaml") || name.ends_with(".yml");
}

} // namespace

void Flattener::count_nodes(std::size_t count, Place place) {
    node_count_ += count;
    if (node_count_ > limits::nodes)
        diagnostics_.fatal(place,
                           fmt::format("with its parts and copies expanded, the patch passes "
                                       "the limit of {} nodes",
                                       limits::nodes));
}

bool Flattener::has_own_key(const Yaml& type, const std::string& key) {
    if (!names_a_part(type.text)) {
        const auto found = library_.type(type.text, type.place.source->path);
        return found && std::ranges::count(found->inputs, key, &luthier_port::name) > 0;
    }
    const Patch* part = find_part(type);
    return part != nullptr && (std::ranges::count(part->parameters, key, &Parameter::name) > 0 ||
                               std::ranges::any_of(part->inputs, [&](const PartInput& input) {
                                   return input.yaml->key == key;
                               }));
}

void Flattener::declare_node(const Yaml& node, Scope& scope) {
    count_nodes(1, node.key_place);
    Binding& binding = declare(scope, node, nullptr);
    binding.meaning = {Meaning::Kind::Outputs, none, &binding};
    const Yaml* type = node.find("type");
    if (type == nullptr || !type->is(Yaml::Kind::Scalar))
        return diagnostics_.error(node.key_place,
                                  fmt::format("the node '{}' needs a 'type'{}", node.key,
                                              node.is(Yaml::Kind::Scalar)
                                                  ? "; a named expression belongs in 'let'"
                                                  : ""));
    const Yaml* each = node.find("each");
    if (each == nullptr || has_own_key(*type, "each"))
        return make_node(node, binding, scope);
    const auto is_variable = [](const Yaml& item) { return is_name(item.key); };
    if (!each->is(Yaml::Kind::Map) || each->items.empty() ||
        each->items.size() > limits::each_variables ||
        !std::ranges::all_of(each->items, is_variable))
        return diagnostics_.error(
            each->place, fmt::format("'each' takes a name and a count, as in 'each: {{i: 4}}', or "
                                     "up to {} of them",
                                     limits::each_variables));
    // The count may read names that are not declared yet.
    binding.meaning.reset();
    binding.compute = [this, &node, &binding, &scope] {
        return make_copies(node, 0, binding, scope);
    };
    unexpanded_.push_back(&binding);
}

Meaning Flattener::make_copies(const Yaml& node, std::size_t variable, Binding& binding,
                               Scope& scope) {
    const std::vector<Yaml>& variables = node.find("each")->items;
    if (variable == variables.size()) {
        make_node(node, binding, scope);
        return {Meaning::Kind::Outputs, none, &binding};
    }
    const Yaml& counted = variables[variable];
    const int count =
        count_of(evaluate_number({&counted, &scope}), "the count of 'each'", counted.place);
    if (count == none)
        return {};
    count_nodes(std::max(count - 1, 0), counted.place);
    for (int i = 0; i < count; ++i) {
        Scope& own = scopes_.emplace_back(scope.nested());
        declare(own, counted, nullptr).meaning = Meaning::number(values_.constant(i));
        Binding& copy =
            make_binding(fmt::format("{}[{}]", binding.name, i), binding.place, nullptr);
        copy.meaning = make_copies(node, variable + 1, copy, own);
        binding.outputs.push_back(&copy);
    }
    return {Meaning::Kind::Copies, none, &binding};
}

void Flattener::make_node(const Yaml& node, Binding& binding, Scope& scope) {
    const Yaml& type = *node.find("type");
    if (names_a_part(type.text))
        return declare_part(node, type, binding, scope);
    const auto found = library_.type(type.text, type.place.source->path);
    if (!found) {
        if (!diagnostics_.has_error_at(type.place)) // once for all copies
            diagnostics_.error(type.place, fmt::format("unknown node type '{}'{}", type.text,
                                                       type_hint(type.text, library_)));
        return;
    }

    const auto number = static_cast<int>(graph_.nodes.size());
    Node made{scope.prefix + binding.name, found, scope.domain, {}, {}, node.key_place};
    for (const luthier_port& port : made.type->outputs) {
        const bool signal = port.kind == LUTHIER_SIGNAL;
        made.outputs.push_back(
            values_.add({.op = Op::NodeOutput,
                         .pace = signal ? Pace::Signal : Pace::Control,
                         .domain = signal ? scope.domain : graph_.domains[scope.domain].owner,
                         .index = number,
                         .port = static_cast<int>(made.outputs.size()),
                         .range = {port.min, port.max}}));
        binding.outputs.push_back(&make_binding(port.name, node.key_place, nullptr));
        binding.outputs.back()->meaning = Meaning::number(made.outputs.back());
    }
    graph_.nodes.push_back(std::move(made));
    later_.emplace_back([this, number, &node, &scope] { connect_node(number, node, scope); });
}

void Flattener::connect_node(int index, const Yaml& node, Scope& scope) {
    const NodeType& type = *graph_.nodes[index].type;
    const std::string path = graph_.nodes[index].path; // reading a name may add nodes
    std::vector<std::string> keys{"type"};
    for (const luthier_port& port : type.inputs)
        keys.emplace_back(port.name);
    if (node.find("each") != nullptr)
        keys.emplace_back("each");
    YamlReader(diagnostics_).expect_map(node, fmt::format("a {} node", type.name), keys);

    for (const luthier_port& port : type.inputs) {
        const Written given{node.find(port.name), &scope};
        NodeInput input{.given = given.yaml != nullptr};
        input.place = input.given ? given.yaml->place : node.key_place;
        if (!input.given && (port.flags & LUTHIER_REQUIRED) != 0) {
            diagnostics_.error(node.key_place,
                               fmt::format("'{}' needs '{}': {}", node.key, port.name, port.doc));
        } else if (!input.given) {
            input.value = values_.constant(port.default_value);
        } else if (port.kind == LUTHIER_CHOICE) {
            input.value = choose(split(port.choices, '|'), given);
        } else if (port.kind == LUTHIER_FILE) {
            input.file = resolve_file(given);
        } else if (port.kind == LUTHIER_LIST) {
            connect_list(input, port, given);
        } else {
            connect_number(input, port, given, path);
        }
        graph_.nodes[index].inputs.push_back(std::move(input));
    }
}

void Flattener::connect_list(NodeInput& input, const luthier_port& port, Written given) {
    arguments_read_.clear();
    Meaning list = evaluate(given);
    const bool live = (port.flags & LUTHIER_LIVE) != 0;
    if (live && list.kind == Meaning::Kind::Number)
        list = make_table({&list, 1}, [&](std::size_t) { return input.place; });
    if (list.kind != Meaning::Kind::Table) {
        if (list.kind != Meaning::Kind::Invalid)
            diagnostics_.error(input.place,
                               fmt::format("'{}' needs a list: {}", port.name, port.doc));
        return;
    }
    const int table = table_of(list, input.place);
    const Tables::Cells& cells = tables_[table];
    if (cells.pace > (live ? Pace::Control : Pace::Constant))
        return refuse_pace(live ? Pace::Signal : Pace::Control, port.name, input.place);
    input.table = tables_.stored(table);
    if (cells.pace == Pace::Control) {
        spend(cells.values.size(), input.place);
        input.entries = cells.values;
    }
}

void Flattener::connect_number(NodeInput& input, const luthier_port& port, Written given,
                               const std::string& path) {
    arguments_read_.clear();
    const ValueId id = values_.enter(evaluate_number(given), given.scope->domain);
    if (id == none)
        return;
    const Value& value = values_[id];
    const bool constant = value.pace == Pace::Constant;
    const double x = value.number;
    if (!constant && port.kind == LUTHIER_SETTING)
        return refuse_pace(Pace::Control, port.name, input.place);
    if (value.pace == Pace::Signal && port.kind == LUTHIER_CONTROL)
        return refuse_pace(Pace::Signal, port.name, input.place);
    input.signal_argument = argument_at(Pace::Signal);
    std::string fault;
    if (constant && !std::isfinite(x))
        fault = "is not a finite number";
    else if (constant && x < port.min)
        fault = fmt::format("must be at least {}, not {}", port.min, x);
    else if (constant && x > port.max)
        fault = fmt::format("must be at most {}, not {}", port.max, x);
    else if (constant && (port.flags & LUTHIER_WHOLE) != 0 && x != std::floor(x))
        fault = fmt::format("must be a whole number, not {}", x);
    if (fault.empty())
        input.value = id;
    else
        refuse_constant(port.name, path, fault, input.place);
}

std::string Flattener::word_as_written(const std::vector<std::string>& words, Written& given) {
    for (std::size_t hops = 0; hops <= limits::part_depth; ++hops) {
        const Binding* binding = find_name(*given.scope, given.yaml->text);
        if (std::ranges::find(words, given.yaml->text) != words.end() || binding == nullptr)
            break;
        if (!binding->word.empty())
            return binding->word;
        given = binding->written.yaml != nullptr ? binding->written : given;
    }
    return given.yaml->text;
}

ValueId Flattener::choose(const std::vector<std::string>& words, Written given) {
    const std::string word = word_as_written(words, given);
    if (const auto found = std::ranges::find(words, word); found != words.end())
        return values_.constant(static_cast<double>(found - words.begin()));
    if (find_name(*given.scope, given.yaml->text) == nullptr)
        return values_.constant(YamlReader(diagnostics_).choice(given.yaml, words));
    diagnostics_.error(given.yaml->place,
                       fmt::format("expected one of: {}; a parameter can stand here only if it has "
                                   "'fixed: true' and such 'choices'",
                                   join(words, ", ")));
    return none;
}

std::string Flattener::resolve_file(Written given) {
    for (std::size_t hops = 0; hops <= limits::part_depth; ++hops) {
        Binding* binding = find_name(*given.scope, given.yaml->text);
        if (binding == nullptr)
            break;
        if (binding->written.yaml != nullptr) {
            given = binding->written;
            continue;
        }
        const Meaning::Kind kind = force(*binding).kind;
        if (kind != Meaning::Kind::File && kind != Meaning::Kind::Invalid)
            diagnostics_.error(given.yaml->place,
                               fmt::format("expected a file, but '{}' is none", binding->name));
        return binding->word;
    }
    const std::string name = YamlReader(diagnostics_).text(given.yaml);
    return given.yaml->is(Yaml::Kind::Scalar) ? locate(*given.yaml, name, false).string() : "";
}

fs::path Flattener::locate(const Yaml& where, const std::string& name, bool is_part) {
    const fs::path& from = where.place.source->path;
    const fs::path beside = (from.parent_path() / name);
    std::error_code ignored;
    std::optional<fs::path> path;
    if (options_.locate)
        path = options_.locate(from, name);
    else if (!name.empty())
        path = fs::exists(beside, ignored) ? beside : library_.find(name, from);
    if (!path) {
        diagnostics_.error(where.place, fmt::format("cannot find '{}' beside this patch or among "
                                                    "the installed files",
                                                    name));
        return {};
    }
    const auto same = [&](const FileUse& use) { return use.name == name && use.from == from; };
    spend(graph_.uses.size() / 16, where.place);
    if (std::ranges::none_of(graph_.uses, same))
        graph_.uses.push_back({from, name, *path, is_part});
    return *path;
}

} // namespace luthier

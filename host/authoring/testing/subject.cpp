#include "host/authoring/testing/subject.hpp"

#include "graph/text/words.hpp"
#include "host/base/text/replace.hpp"
#include "host/formats/sound/read_clips.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace luthier::testing {
namespace {

/// A scalar or a list, as YAML on one line.
std::string on_one_line(const Yaml& yaml) {
    if (!yaml.is(Yaml::Kind::List))
        return '"' + replace_all(yaml.text, {{"\\", "\\\\"}, {"\"", "\\\""}, {"\n", "\\n"}}) + '"';
    std::vector<std::string> items;
    items.reserve(yaml.items.size());
    for (const Yaml& item : yaml.items)
        items.push_back(on_one_line(item));
    return '[' + join(items, ", ") + ']';
}

const luthier_port& find_port(const std::vector<luthier_port>& ports, const std::string& name,
                              Place place, const std::string& what) {
    std::vector<std::string> names;
    for (const luthier_port& port : ports) {
        if (name == port.name)
            return port;
        names.emplace_back(port.name);
    }
    const std::string hint = suggestion(name, names);
    fail_at(place, fmt::format("the node has no {} '{}'{}", what, name,
                               hint.empty() ? "; it has " + join(names, ", ") : hint));
}

const NodeType& find_type(const Yaml& name, const Library& library) {
    std::vector<std::string> names;
    for (const auto& [known, type] : library.types()) {
        if (known == name.text)
            return *type;
        names.push_back(known);
    }
    const std::string hint = suggestion(name.text, names);
    fail_at(name.place, fmt::format("there is no node '{}'{}", name.text,
                                    hint.empty() ? "; is its folder on LUTHIER_PATH?" : hint));
}

void wrap_node(const Case& test, const NodeType& type, Subject& made) {
    const auto add_line = [&](Place from, const std::string& line) {
        made.text += line + '\n';
        made.lines.push_back(from);
    };
    const bool in_voice = !test.notes.empty() || !test.song.empty();
    std::vector<std::string> parameters, outputs, channels;
    add_line(test.place, "format: 1");
    add_line(test.place, in_voice ? "voice:" : "");
    add_line(test.place, in_voice ? " nodes:" : "nodes:");
    add_line(test.place, fmt::format("  {}:", type.name));
    add_line(test.place, fmt::format("    type: {}", type.name));

    for (const Assignment& given : test.assignments) {
        const std::string& name = given.yaml->key;
        const luthier_port& port = find_port(type.inputs, name, given.yaml->key_place, "input");
        std::string value = on_one_line(*given.yaml);
        if (given.stimulus && (port.kind <= LUTHIER_SETTING || given.yaml->is(Yaml::Kind::Map))) {
            value = fmt::format("input[{}]", made.input.size());
            made.input.push_back(*given.stimulus);
        } else if (!given.changes.empty()) {
            const double low = std::ranges::min_element(given.changes, {}, &Change::value)->value;
            const double high = std::ranges::max_element(given.changes, {}, &Change::value)->value;
            value = "changing_" + name;
            parameters.push_back(fmt::format("{}: {{default: {}, min: {}, max: {}, smooth: 0}}",
                                             value, given.changes[0].value, low, high));
            made.changes[value] = given.changes;
        }
        add_line(given.yaml->place, fmt::format("    {}: {}", name, value));
    }

    // Only the outputs that the case looks at, as a node may refuse some with these inputs.
    for (const Expectation& expected : test.expectations) {
        if (!expected.output.empty())
            find_port(type.outputs, expected.output, expected.yaml->key_place, "output");
        if (std::ranges::find(made.outputs, expected.output) != made.outputs.end())
            continue;
        made.outputs.push_back(expected.output);
        channels.push_back(fmt::format("\"voice[{}]\"", outputs.size()));
        outputs.push_back(type.name + (expected.output.empty() ? "" : ".") + expected.output);
    }
    add_line(test.place, in_voice ? fmt::format(" out: [{}]", join(outputs, ", ")) : "");
    add_line(test.place, fmt::format("out: [{}]", join(in_voice ? channels : outputs, ", ")));
    add_line(test.place, fmt::format("params: {{{}}}", join(parameters, ", ")));
}

/// A patch written in the test, with its lines and columns as they are in the test file.
std::string in_place(const Yaml& block) {
    const std::string_view before =
        std::string_view(block.place.source->text).substr(0, block.place_of(0).offset);
    const std::string indent(before.size() - before.rfind('\n') - 1, ' ');
    return std::string(std::ranges::count(before, '\n'), '\n') + indent +
           replace_all(trim(block.text), {{"\n", '\n' + indent}}) + '\n';
}

std::filesystem::path find_patch_file(const Yaml& name, const Library& library) {
    std::filesystem::path beside = name.place.source->path.parent_path() / name.text;
    if (std::error_code ignored; is_regular_file(beside, ignored))
        return beside;
    try {
        return library.find_patch(name.text);
    } catch (const Error& error) {
        fail_at(name.place, error.what());
    }
}

} // namespace

void fail_at(Place place, const std::string& message) {
    throw PlacedError(place.show("error", message));
}

Subject make_subject(const Case& test, const Library& library) {
    Subject made;
    made.file = test.place.source->path;
    made.options.rate = test.rate;
    made.options.read_clips = read_clips;
    made.options.read_whole_sound = read_whole_sound;
    made.options.count_clips = count_clips;
    if (test.node != nullptr) {
        wrap_node(test, find_type(*test.node, library), made);
        return made;
    }
    if (test.patch->text.find('\n') != std::string::npos)
        made.text = in_place(*test.patch);
    else
        made.file = find_patch_file(*test.patch, library);
    made.input = test.input;
    for (const Assignment& given : test.assignments) {
        const std::filesystem::path beside =
            test.place.source->path.parent_path() / given.yaml->text;
        std::error_code ignored;
        if (!given.changes.empty())
            made.changes[given.yaml->key] = given.changes;
        else if (given.yaml->text.find_first_of("./") != std::string::npos &&
                 !parse_number(given.yaml->text) && exists(beside, ignored))
            made.options.set.emplace_back(given.yaml->key, beside);
        else
            made.options.set.emplace_back(given.yaml->key, given.yaml->text);
    }
    return made;
}

std::shared_ptr<const Graph> Subject::load(const Library& library) const {
    return text.empty() ? load_patch(file, library, options)
                        : load_patch_text(text, file, library, options);
}

std::string Subject::relocate(const std::string& messages) const {
    if (lines.empty())
        return messages;
    const std::string prefix = file.string() + ':';
    std::vector<std::string> moved;
    for (const std::string& line : split(messages, '\n')) {
        if (line.starts_with("  ")) // the made patch's line, and the caret
            continue;
        // What follows the prefix is "line:column: kind: message".
        const auto fields = split(line.starts_with(prefix) ? line.substr(prefix.size()) : "", ':');
        const double number = parse_number(fields[0]).value_or(0);
        if (fields.size() < 4 || number < 1 || number > static_cast<double>(lines.size()))
            moved.push_back(line);
        else
            moved.push_back(lines[static_cast<std::size_t>(number) - 1].show(
                std::string(trim(fields[2])),
                std::string(trim(join({fields.begin() + 3, fields.end()}, ":")))));
    }
    return join(moved, "\n");
}

} // namespace luthier::testing

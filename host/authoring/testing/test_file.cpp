#include "host/authoring/testing/test_file.hpp"

#include "graph/limits.hpp"
#include "graph/text/text_file.hpp"
#include "host/authoring/testing/field_reader.hpp"

#include <fmt/core.h>

#include <cmath>

namespace luthier::testing {
namespace {

/// Reads what both the file and a case may state; a case's own word counts.
void read_subject(const Yaml& map, Case& made, FieldReader& reader) {
    if (map.find("node") != nullptr || map.find("patch") != nullptr) {
        reader.text(reader.one_of(map, {"node", "patch"}).first);
        made.node = map.find("node");
        made.patch = map.find("patch");
    }
    made.rate = reader.bounded(map.find("rate"), made.rate, limits::min_rate, limits::max_rate);
    reader.rate = made.rate;
}

void read_assignments(const Yaml& yaml, Case& made, FieldReader& reader) {
    const bool is_node = made.node != nullptr;
    for (const Yaml& item : yaml.items)
        if (is_node ? item.key == "set" || item.key == "input" : item.key == "inputs")
            reader.diagnostics.error(item.key_place,
                                     "a node takes 'inputs'; a patch takes 'set' and 'input'");
    const Yaml* given = yaml.find(is_node ? "inputs" : "set");
    if (given == nullptr)
        return;
    if (!given->is(Yaml::Kind::Map))
        return reader.diagnostics.error(
            given->place, fmt::format("'{}' must be a map of 'name: value'", given->key));
    for (const Yaml& item : given->items) {
        made.assignments.push_back(reader.assignment(item));
        if (!is_node && item.find("changes") == nullptr && !item.is(Yaml::Kind::Empty))
            reader.text(&item);
    }
}

void read_notes(const Yaml* yaml, Case& made, FieldReader& reader) {
    for (const Yaml* note : one_or_many(yaml)) {
        const std::string text = reader.text(note, "A4");
        try {
            made.notes.push_back(parse_note(text));
        } catch (const Error& error) {
            reader.diagnostics.error(note->place, error.what());
        }
    }
}

Case read_case(const Yaml& yaml, Case made, FieldReader& reader) {
    made.place = yaml.place;
    if (!reader.expect_map(yaml, "a case",
                           {"name", "node", "patch", "rate", "length", "seed", "inputs", "set",
                            "input", "notes", "song", "expect"}))
        return made;
    made.name = reader.text(yaml.find("name"), made.name);
    read_subject(yaml, made, reader);
    if (made.node == nullptr && made.patch == nullptr)
        reader.diagnostics.error(yaml.place,
                                 "the case or the file must name a 'node' or a 'patch'");
    else
        read_assignments(yaml, made, reader);
    if (const Yaml* length = yaml.find("length"))
        made.length = reader.time(length, 0);
    const double seed = reader.bounded(yaml.find("seed"), 1, 0, 0x1p53);
    if (seed != std::floor(seed))
        reader.diagnostics.error(yaml.find("seed")->place, "'seed' is a whole number");
    made.seed = static_cast<std::uint64_t>(seed);
    for (const Yaml* channel : one_or_many(yaml.find("input")))
        made.input.push_back(reader.stimulus(*channel));
    read_notes(yaml.find("notes"), made, reader);
    if (const Yaml* song = yaml.find("song"))
        made.song = reader.path(*song);
    for (const Yaml* expected : one_or_many(yaml.find("expect")))
        made.expectations.push_back(read_expectation(*expected, reader));
    if (made.expectations.empty())
        reader.diagnostics.error(yaml.place, "the case needs something to 'expect'");
    return made;
}

} // namespace

TestFile read_test_file(const std::filesystem::path& path) {
    Diagnostics diagnostics;
    FieldReader reader(diagnostics);
    TestFile file;
    file.source = std::make_shared<Source>(Source{path, read_text(path, limits::patch_bytes)});
    file.yaml = std::make_shared<Yaml>(parse_yaml(*file.source, diagnostics));
    const Yaml& root = *file.yaml;

    const Yaml* format = root.find("format");
    const Yaml* cases = root.find("cases");
    if (format != nullptr && reader.number(format, test_format) != test_format)
        diagnostics.fatal(format->place,
                          fmt::format("this version of Luthier reads tests of format {}, not {}",
                                      test_format, format->text));
    if (cases == nullptr && root.find("out") != nullptr)
        diagnostics.fatal(root.place, "this is a patch, not a test; a test has 'cases'");
    if (!reader.expect_map(root, "a test file", {"format", "node", "patch", "rate", "cases"}))
        diagnostics.throw_if_failed();
    if (format == nullptr)
        diagnostics.error(root.place, "the test needs the line 'format: 1'");
    if (cases == nullptr || !cases->is(Yaml::Kind::List) || cases->items.empty())
        diagnostics.fatal((cases != nullptr ? cases : &root)->place,
                          "the test needs a list of 'cases'");

    Case common;
    read_subject(root, common, reader);
    for (const Yaml& item : cases->items) {
        common.name = fmt::format("case {}", file.cases.size() + 1);
        file.cases.push_back(read_case(item, common, reader));
    }
    diagnostics.throw_if_failed();
    return file;
}

} // namespace luthier::testing

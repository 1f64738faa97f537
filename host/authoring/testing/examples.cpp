#include "host/authoring/testing/examples.hpp"

#include "graph/patch/yaml_number.hpp"
#include "graph/text/words.hpp"
#include "host/formats/sound/read_clips.hpp"

namespace luthier::testing {
namespace {

harness::List numbers_of(const Yaml& list) {
    harness::List numbers;
    for (const Yaml& item : list.items)
        numbers.push_back(yaml_number(item.text).value_or(0));
    return numbers;
}

void add_input(const luthier_port& port, const Yaml& yaml, validator::Setup& setup) {
    const std::optional<double> number = yaml_number(yaml.text);
    if (port.kind == LUTHIER_LIST && !yaml.items.empty()) {
        harness::Rows rows;
        for (const Yaml& row : yaml.items)
            rows.push_back(row.items.empty() ? harness::List{yaml_number(row.text).value_or(0)}
                                             : numbers_of(row));
        setup.inputs.emplace(port.name, rows);
    } else if (port.kind == LUTHIER_FILE) {
        const std::string path = yaml.place.source->path.parent_path() / yaml.text;
        setup.inputs.emplace(port.name, path);
        try {
            for (Clip& clip : read_clips(path, setup.options.rate))
                setup.options.clips[path].push_back({clip.name, std::move(clip.samples)});
            WholeSound whole = read_whole_sound(path);
            setup.options.recordings[path] = {whole.rate, std::move(whole.channels)};
        } catch (const Error&) { // a folder of clips, or no sound: the node reads that file itself
        }
    } else if (port.kind == LUTHIER_CHOICE) {
        setup.inputs.emplace(port.name, yaml.text);
    } else if (port.kind != LUTHIER_LIST && number && *number >= port.min && *number <= port.max) {
        setup.inputs.emplace(port.name,
                             validator::moves(port) ? harness::constant(*number) : *number);
    }
}

} // namespace

void add_examples(const TestFile& file, const Library& library, Examples& examples) {
    for (const Case& test : file.cases) {
        const auto type = library.types().find(test.node != nullptr ? test.node->text : "");
        if (type == library.types().end())
            continue;
        validator::Setup& setup = examples[type->first].emplace_back();
        setup.options.rate = test.rate;
        for (const Assignment& given : test.assignments)
            for (const luthier_port& port : type->second->inputs)
                if (given.yaml->key == port.name)
                    add_input(port, *given.yaml, setup);
    }
}

} // namespace luthier::testing

#include "graph/limits.hpp"
#include "graph/patch/patch.hpp"
#include "graph/text/text_file.hpp"
#include "graph/text/words.hpp"
#include "host/authoring/inspect/listing.hpp"
#include "host/playback/options/patch_loader.hpp"

#include <fmt/core.h>

namespace luthier {
namespace {

Patch read_description(const std::filesystem::path& file) {
    Diagnostics diagnostics;
    Patch patch = read_patch(
        std::make_shared<const Source>(Source{file, read_text(file, limits::patch_bytes)}),
        diagnostics);
    diagnostics.throw_if_failed();
    return patch;
}

std::string parameter_facts(const Parameter& parameter) {
    if (parameter.is_file)
        return "file, default " + parameter.file;
    std::vector<std::string> facts;
    if (parameter.choices.empty())
        facts = {range_text(parameter.min, parameter.max, parameter.unit),
                 fmt::format("default {}", parameter.value)};
    else
        facts = {join(parameter.choices, " | "),
                 "default " + parameter.choices[static_cast<std::size_t>(parameter.value)]};
    if (parameter.cc >= 0)
        facts.push_back(fmt::format("controller {}{}", parameter.cc,
                                    parameter.per_channel ? " by channel" : ""));
    if (parameter.fixed)
        facts.emplace_back("fixed at load");
    std::erase(facts, "");
    return join(facts, ", ");
}

void describe_patch(const std::filesystem::path& file) {
    const Patch patch = read_description(file);
    print_paragraph(fmt::format("{} ({})", patch.name, file.string()));
    if (!patch.doc.empty())
        fmt::print("\n");
    print_paragraph(patch.doc);
    Listing inputs;
    for (const PartInput& input : patch.inputs)
        inputs.emplace_back(input.yaml->key, fmt::format("{} [{}{}{}]", input.doc, input.unit,
                                                         input.unit.empty() ? "" : ", ",
                                                         input.fallback == nullptr ? "required"
                                                         : input.fallback->text.empty()
                                                             ? "has a default"
                                                             : "default " + input.fallback->text));
    print_listing("Inputs", inputs);
    Listing parameters;
    for (const Parameter& parameter : patch.parameters)
        parameters.emplace_back(parameter.name,
                                fmt::format("{} [{}]", parameter.doc, parameter_facts(parameter)));
    print_listing("Parameters", parameters);
}

int run_patches(const Arguments& arguments) {
    const Library library = open_library();
    if (arguments.has("PATCH")) {
        describe_patch(library.find_patch(arguments.text("PATCH")));
        return 0;
    }
    Listing top;
    Listing in_folders;
    for (const auto& [name, file] : library.patches())
        try {
            const Patch patch = read_description(file);
            (name.find('/') == std::string::npos ? top : in_folders)
                .emplace_back(name, patch.doc.empty() ? patch.name : first_sentence(patch.doc));
        } catch (const Error&) {
            in_folders.emplace_back(
                name, fmt::format("(not a valid patch; see 'luthier check {}')", name));
        }
    top.insert(top.end(), in_folders.begin(), in_folders.end());
    print_listing("", top);
    return 0;
}

Command describe_patches() {
    return {"patches",
            "List the installed patches, or show one's parameters",
            {{"PATCH", "", "A patch file, or the name of an installed patch"}},
            run_patches,
            "luthier patches pluck"};
}

const Registration patches_registration{describe_patches};

} // namespace
} // namespace luthier

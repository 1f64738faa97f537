// `luthier new`: a copy of templates/, with the user's name in place of "my_node".
#include "graph/plugins/library.hpp"
#include "host/base/cli/command.hpp"
#include "host/base/files/installation.hpp"
#include "host/base/files/output_folder.hpp"
#include "host/base/text/replace.hpp"

#include <fmt/core.h>

namespace luthier {
namespace {

struct Template {
    const char* path;
    const char* text;
};

constexpr Template templates[] = {
#include "templates.inc"
};

void check_node_name(const std::string& name) {
    constexpr std::size_t longest = 64;
    if (name.empty() || name.size() > longest || name[0] < 'a' || name[0] > 'z' ||
        name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") != std::string::npos)
        throw UsageError(fmt::format("'{}' cannot name a node: use up to {} lower-case letters, "
                                     "digits and underscores, beginning with a letter",
                                     name, longest));
    if (name == "null" || name == "true" || name == "false")
        throw UsageError(fmt::format("'{}' cannot name a node: YAML reserves that word", name));
    const Library library;
    if (const auto taken = library.types().find(name);
        taken != library.types().end() && !library.yields(taken->second->file, name))
        throw Error(fmt::format("there is already a node named '{}', in {}", name,
                                taken->second->file.string()));
}

/// "ring_mod" gives "RingModNode"; the ending keeps it apart from the SDK's own names.
std::string struct_name(const std::string& name) {
    std::string made;
    for (std::size_t i = 0; i < name.size(); ++i) {
        const bool capital = (i == 0 || name[i - 1] == '_') && name[i] >= 'a';
        if (name[i] != '_')
            made += capital ? static_cast<char>(name[i] - 'a' + 'A') : name[i];
    }
    return made + "Node";
}

int run_new(const Arguments& arguments) {
    std::filesystem::path folder = std::filesystem::path(arguments.text("NAME")).lexically_normal();
    if (!folder.has_filename())
        folder = folder.parent_path();
    const std::string name = folder.filename().string();
    check_node_name(name);
    if (exists(folder) && !(is_directory(folder) && is_empty(folder)))
        throw Error(fmt::format("{} already exists", folder.string()));

    const Replacements words{
        {"my_node", name},
        {"MyNode", struct_name(name)},
        {"my_prefix", replace_all(installation_prefix().string(),
                                  {{"\\", "\\\\"}, {"\"", "\\\""}, {"$", "\\$"}, {";", "\\;"}})}};
    OutputFolder output(folder);
    for (const Template& file : templates)
        output.write(replace_all(file.path, words), replace_all(file.text, words));
    output.commit();

    fmt::print(stderr,
               "Wrote the plugin project {0}. In that folder:\n\n"
               "  cmake -B build && cmake --build build && ctest --test-dir build\n"
               "  LUTHIER_PATH=build luthier render patches/{1}_demo.yaml --note A3 -o note.wav\n",
               folder.string(), name);
    return 0;
}

Command describe_new() {
    return {"new",
            "Start a plugin project: a node, its tests and a patch",
            {{"NAME", "", "The node's name, and the folder to make", true}},
            run_new,
            "luthier new wobble"};
}

const Registration new_registration{describe_new};

} // namespace
} // namespace luthier

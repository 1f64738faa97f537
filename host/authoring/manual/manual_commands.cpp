// `luthier schema`, `luthier manual` and `luthier completion`
#include "host/authoring/manual/manual.hpp"
#include "host/base/files/output_file.hpp"
#include "host/playback/options/patch_loader.hpp"

#include <algorithm>

namespace luthier {
namespace {

Option document_option() {
    return {"-o,--output", "FILE", "Where to write; default: standard output"};
}

int deliver(const Arguments& arguments, const std::string& document) {
    if (arguments.has("--output"))
        write_file(arguments.text("--output"), document);
    else if (std::fputs(document.c_str(), stdout) == EOF || std::fflush(stdout) == EOF)
        throw Error("cannot write to standard output");
    return 0;
}

int run_schema(const Arguments& arguments) {
    return deliver(arguments, patch_schema(open_library()));
}

int run_manual(const Arguments& arguments) {
    return deliver(arguments, arguments.has("--nodes") ? node_reference(open_library())
                                                       : man_page(all_commands()));
}

std::string installed_names(const std::string& kind) {
    const Library library;
    std::string lines;
    const auto add = [&](const auto& entry) { lines += entry.first + '\n'; };
    if (kind == "nodes")
        std::ranges::for_each(library.types(), add);
    else
        std::ranges::for_each(library.patches(), add);
    return lines;
}

int run_completion(const Arguments& arguments) {
    if (arguments.has("--list") == arguments.has("SHELL"))
        throw UsageError("name one shell: bash, zsh or fish");
    if (arguments.has("--list"))
        return deliver(arguments,
                       installed_names(arguments.choice("--list", {"patches", "nodes"})));
    const std::string shell = arguments.choice("SHELL", {"bash", "zsh", "fish"});
    const auto script = shell == "bash"  ? bash_completion
                        : shell == "zsh" ? zsh_completion
                                         : fish_completion;
    return deliver(arguments, script(all_commands()));
}

Command describe_schema() {
    return {"schema",
            "Write a JSON Schema for patches, from the installed nodes",
            {document_option()},
            run_schema,
            "luthier schema -o patch.schema.json"};
}

Command describe_manual() {
    return {"manual",
            "Write the man page, or the node reference",
            {{"--nodes", "", "Write the reference of the installed nodes, in Markdown"},
             document_option()},
            run_manual,
            "luthier manual | man -l -"};
}

Command describe_completion() {
    return {"completion",
            "Write a shell's completion script",
            {{"SHELL", "", "bash, zsh or fish"},
             {"--list", "KIND", "For the scripts: list the names of the patches or nodes"},
             document_option()},
            run_completion,
            "source <(luthier completion bash)"};
}

const Registration schema_registration{describe_schema};
const Registration manual_registration{describe_manual};
const Registration completion_registration{describe_completion};

} // namespace
} // namespace luthier

#include "graph/text/words.hpp"
#include "host/authoring/inspect/dot.hpp"
#include "host/authoring/inspect/inspection.hpp"
#include "host/base/files/output_file.hpp"

#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>

namespace luthier {
namespace fs = std::filesystem;
namespace {

void run_graphviz(const std::string& dot, const std::string& type, const fs::path& target) {
    OutputFile picture(target);
    const OutputFile source(fs::temp_directory_path() / "luthier-graph.dot"); // never committed
    write_file(source.path(), dot);
    std::array<std::string, 4> words{"dot", "-T" + type, "-o" + picture.path().string(),
                                     source.path().string()};
    const std::array<char*, 5> argv{words[0].data(), words[1].data(), words[2].data(),
                                    words[3].data(), nullptr};
    pid_t child = 0;
    if (posix_spawnp(&child, "dot", nullptr, nullptr, argv.data(), environ) != 0)
        throw Error(fmt::format(
            "a .{} file needs Graphviz's 'dot': install the package graphviz, or write a .dot file",
            type));
    int status = 0;
    if (waitpid(child, &status, 0) < 0 || status != 0)
        throw Error(fmt::format("Graphviz could not draw {}", target.string()));
    picture.commit();
}

int run_graph(const Arguments& arguments) {
    const fs::path output = arguments.text("--output");
    const std::string type = lower_case(output.extension().string());
    const bool drawn = type == ".svg" || type == ".png" || type == ".pdf";
    if (arguments.has("--output") && !drawn && type != ".dot" && type != ".gv")
        throw Error(fmt::format("cannot write {}: the name must end in .svg, .png, .pdf or .dot",
                                output.string()));
    const LoadOptions options = inspection_options(arguments);
    const Library library = open_library();
    const std::shared_ptr<const Graph> graph =
        load_patch(library.find_patch(arguments.text("PATCH")), library, options);
    for (const auto& source : graph->sources)
        refuse_overwriting(output, {source->path});
    if (drawn)
        run_graphviz(to_dot(*graph), type.substr(1), output);
    else if (arguments.has("--output"))
        write_file(output, to_dot(*graph));
    else
        fmt::print("{}", to_dot(*graph));
    return 0;
}

Command describe_graph() {
    return {
        "graph", "Draw a patch, with its loops marked",
        with_inspection_options(
            {{"PATCH", "", "A patch file, or the name of an installed patch", true},
             {"-o,--output", "OUT.svg",
              ".svg, .png or .pdf through Graphviz, or .dot; default: DOT on standard output"}}),
        run_graph, "luthier graph pluck -o pluck.svg"};
}

const Registration graph_registration{describe_graph};

} // namespace
} // namespace luthier

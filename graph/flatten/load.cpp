#include "graph/flatten/load.hpp"

#include "graph/flatten/checks.hpp"
#include "graph/flatten/flattener.hpp"
#include "graph/flatten/rewrite.hpp"
#include "graph/limits.hpp"
#include "graph/text/text_file.hpp"

#include <fmt/core.h>

namespace luthier {

std::shared_ptr<const Graph> load_patch_text(const std::string& text,
                                             const std::filesystem::path& file,
                                             const Library& library, const LoadOptions& options) {
    if (!limits::allows_rate(options.rate))
        throw Error(fmt::format("the sample rate must be from {} to {} Hz, not {}",
                                limits::min_rate, limits::max_rate, options.rate));
    if (options.voices < 0 || options.voices > limits::voices)
        throw Error(fmt::format("the number of voices must be from 1 to {}", limits::voices));
    auto graph = std::make_shared<Graph>();
    graph->file = file;
    graph->rate = options.rate;
    graph->simd = library.simd();
    graph->read_clips = options.read_clips;
    graph->count_clips = options.count_clips;
    graph->read_whole_sound = options.read_whole_sound;

    Diagnostics diagnostics;
    Flattener(*graph, library, options, diagnostics)
        .flatten(std::make_shared<const Source>(Source{file, decode_text(text, file.string())}));
    check_cycles(*graph, diagnostics);
    check_uses(*graph, diagnostics);
    diagnostics.throw_if_failed();
    rewrite_signals(*graph);
    graph->warnings = diagnostics.warnings();
    return graph;
}

std::shared_ptr<const Graph> load_patch(const std::filesystem::path& file, const Library& library,
                                        const LoadOptions& options) {
    return load_patch_text(read_bytes(file, limits::patch_bytes), file, library, options);
}

} // namespace luthier

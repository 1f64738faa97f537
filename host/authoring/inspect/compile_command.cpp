// `luthier compile`
#include "graph/fuse/cache.hpp"
#include "graph/limits.hpp"
#include "host/authoring/inspect/inspection.hpp"

#include <fmt/core.h>

namespace luthier {
namespace {

int run_compile(const Arguments& arguments) {
    LoadOptions options = inspection_options(arguments);
    options.allow_part = false;
    options.voices = static_cast<int>(arguments.whole("--voices", 0, 1, limits::voices));
    fuse_mode_from_environment(); // refuses a misspelling
    const Library library = open_library();
    for (const std::string& name : arguments.all("PATCH")) {
        const auto graph = load_patch(library.find_patch(name), library, options);
        const int segments = Engine(graph, {.fuse = FuseMode::On}).fusion().segments;
        const int fused = Engine(graph, {.fuse = FuseMode::Auto}).fusion().fused;
        const std::optional<FuseCache> cache = FuseCache::open(true);
        if (segments > 0 && !(cache && cache->has_room()))
            throw Error("the fused code cannot be kept: the cache needs a folder 'luthier' in "
                        "XDG_CACHE_HOME or ~/.cache that has room, and that only you can write to");
        if (segments == 0)
            fmt::print("{}: there is nothing to fuse\n", name);
        else
            fmt::print("{}: compiled; fused code is faster in {} of {} segment{}\n", name, fused,
                       segments, segments == 1 ? "" : "s");
    }
    return 0;
}

Command describe_compile() {
    return {"compile", "Fuse a patch into compiled loops now, and keep them in the cache",
            with_inspection_options(
                {{"PATCH", "", "Patch files, or names of installed patches", true, true},
                 {"--voices", "N", "Replace the patch's voice count"}}),
            run_compile, "luthier compile pluck"};
}

const Registration compile_registration{describe_compile};

} // namespace
} // namespace luthier

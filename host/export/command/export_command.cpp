// `luthier export`
#include "graph/engine/engine.hpp"
#include "host/base/cli/command.hpp"
#include "host/export/lv2/export.hpp"
#include "host/formats/sound/read_clips.hpp"
#include "host/playback/options/patch_loader.hpp"

#include <fmt/core.h>

namespace luthier {
namespace {

int run_export(const Arguments& arguments) {
    LoadOptions options;
    options.read_clips = read_clips;
    options.read_whole_sound = read_whole_sound;
    options.count_clips = count_clips;
    options.set = read_settings(arguments);
    const Library library = open_library();
    const std::shared_ptr<const Graph> graph =
        load_patch(library.find_patch(arguments.text("PATCH")), library, options);
    for (const std::string& warning : graph->warnings)
        fmt::print(stderr, "{}\n", warning);
    static_cast<void>(Engine(graph, {.fuse = FuseMode::Off})); // a node may still refuse its inputs

    lv2::ExportOptions lv2{.folder = arguments.text("--lv2"), .settings = options.set};
    if (arguments.has("--uri"))
        lv2.uri = arguments.text("--uri");
    lv2::export_bundle(*graph, lv2);
    return 0;
}

Command describe_export() {
    return {"export",
            "Make an LV2 plugin of a patch, for a DAW",
            {{"PATCH", "", "A patch file, or an installed patch's name", true},
             {"--lv2", "DIR", "The folder to put NAME.lv2 in, or the bundle's own path", true},
             {"--set", "NAME=VALUE", "A port's default, or a fixed parameter's value", false, true},
             {"--uri", "URI", "The plugin's identity in hosts; default urn:luthier:NAME"}},
            run_export,
            "luthier export pluck --lv2 ~/.lv2"};
}

const Registration export_registration{describe_export};

} // namespace
} // namespace luthier

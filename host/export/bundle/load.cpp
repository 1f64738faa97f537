#include "host/export/bundle/load.hpp"

#include "graph/flatten/load.hpp"
#include "graph/text/words.hpp"
#include "host/export/bundle/sounds.hpp"

#include <fmt/core.h>

namespace luthier::bundle {

std::shared_ptr<const Graph> load(const std::filesystem::path& bundle, const Index& index,
                                  double rate, Simd simd) {
    LoadOptions options;
    options.rate = rate;
    options.read_clips = stored_clips(bundle, index.sounds);
    options.read_whole_sound = stored_whole_sounds(bundle, index.channels);
    options.set = index.values;
    for (const auto& [name, path] : index.files)
        options.set.emplace_back(name, bundle / path);
    options.locate = [&](const std::filesystem::path& from,
                         const std::string& name) -> std::optional<std::filesystem::path> {
        std::error_code ignored;
        for (const Index::Use& use : index.uses)
            if (use.name == name && equivalent(bundle / use.from, from, ignored))
                return bundle / use.path;
        return std::nullopt;
    };
    auto graph = load_patch(bundle / index.patch, Library({bundle / "nodes"}, simd), options);

    // Whether there is any latency may depend on the rate, and its port harms no host.
    Ports listed = index.ports, found = ports_of(*graph);
    for (Ports* ports : {&listed, &found})
        std::erase(*ports, Port{Port::Kind::Latency});
    if (const auto changes = differences(listed, keep_places(listed, found)); !changes.empty())
        throw Error(fmt::format("the patch in {} does not fit the plugin's ports ({}); export it "
                                "again",
                                bundle.string(), join(changes, ", ")));
    return graph;
}

EngineOptions engine_options(const std::filesystem::path& bundle) {
    return {.packed_code = bundle / "fused"};
}

} // namespace luthier::bundle

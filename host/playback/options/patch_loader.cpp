#include "host/playback/options/patch_loader.hpp"

#include "graph/engine/endless_voices.hpp"
#include "graph/text/words.hpp"
#include "host/formats/scala/scala.hpp"
#include "host/formats/sound/read_clips.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace luthier {
namespace {

void check_own_settings(const Graph& graph, const ChannelPatch& patch) {
    for (const Assignment& setting : patch.settings) {
        if (graph.find_parameter(setting.first) == none)
            throw Error(graph.no_parameter_message(setting.first));
        if (patch.is_main && !graph.has_voices())
            throw Error(fmt::format("{} plays no notes, so '{}' cannot be set for one channel",
                                    graph.file.filename().string(), setting.first));
    }
}

} // namespace

Library open_library() {
    Library library;
    for (const std::string& warning : library.warnings())
        fmt::print(stderr, "luthier: warning: {}\n", warning);
    return library;
}

PatchLoader::PatchLoader(PlaybackOptions options, const EngineOptions& engine)
    : options_(std::move(options)), engine_(engine), library_(open_library()) {
    engine_.seed = options_.seed;
    engine_.mpe = options_.mpe;
    for (const ChannelPatch& entry : options_.patches)
        files_.push_back(library_.find_patch(entry.patch));
    load_tuning();
}

void PatchLoader::load_tuning() {
    if (!options_.scale.empty() || !options_.keymap.empty())
        engine_.tuning = read_tuning(options_.scale, options_.keymap);
}

std::unique_ptr<Ensemble> PatchLoader::make_ensemble(double rate) const {
    const LoadOptions load{.rate = rate,
                           .set = options_.settings,
                           .skip_unknown = files_.size() > 1,
                           .voices = options_.voices,
                           .read_clips = read_clips,
                           .count_clips = count_clips,
                           .read_whole_sound = read_whole_sound};
    auto ensemble = std::make_unique<Ensemble>();
    for (std::size_t i = 0; i < files_.size(); ++i) {
        const ChannelPatch& patch = options_.patches[i];
        LoadOptions own = load;
        own.set.insert(own.set.end(), patch.settings.begin(), patch.settings.end());
        const auto graph = warn_of_endless_voices(load_patch(files_[i], library_, own));
        check_own_settings(*graph, patch);
        ensemble->add(std::make_unique<Engine>(graph, engine_), patch.channels);
    }
    std::vector<std::string> names;
    for (const Parameter& parameter : ensemble->parameters())
        names.push_back(parameter.name);
    for (const auto& setting : load.set)
        if (std::ranges::find(names, setting.first) == names.end())
            throw Error(fmt::format("none of the patches has a parameter '{}'{}", setting.first,
                                    suggestion(setting.first, names)));
    return ensemble;
}

void print_warnings(const Ensemble& ensemble) {
    for (const Ensemble::Member& member : ensemble.members())
        for (const std::string& warning : member.engine->graph().warnings)
            fmt::print(stderr, "{}\n", warning);
}

} // namespace luthier

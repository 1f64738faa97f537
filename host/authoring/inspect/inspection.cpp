#include "host/authoring/inspect/inspection.hpp"

#include "graph/limits.hpp"
#include "host/formats/sound/read_clips.hpp"

namespace luthier {

std::vector<Option> with_inspection_options(std::vector<Option> options) {
    options.push_back({"--set", "NAME=VALUE", "Set a parameter", false, true});
    options.push_back({"--rate", "HZ", "The sample rate to assume; default 48000"});
    return options;
}

LoadOptions inspection_options(const Arguments& arguments) {
    LoadOptions options;
    options.rate = arguments.number("--rate", options.rate, limits::min_rate, limits::max_rate);
    options.allow_part = true;
    options.read_clips = read_clips;
    options.read_whole_sound = read_whole_sound;
    options.count_clips = count_clips;
    options.set = read_settings(arguments);
    return options;
}

} // namespace luthier

#include "host/live/play/live_session.hpp"

namespace luthier {
namespace {

int run_play(const Arguments& arguments) {
    return LiveSession(PlayOptions(arguments)).run();
}

Command describe_play() {
    Command command{"play", "Play a patch live, and edit it while it sounds",
                    describe_playback_options(), run_play, "luthier play pluck --record take.wav"};
    for (const Option& option : PlayOptions::describe())
        command.options.push_back(option);
    return command;
}

const Registration play_registration{describe_play};

} // namespace
} // namespace luthier

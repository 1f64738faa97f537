#include "host/live/concert.hpp"

namespace luthier {
namespace {

int run_play(const Arguments& arguments) {
    return Concert(arguments).run();
}

Command describe_play() {
    Command command{"play", "Play a patch live, and edit it while it sounds", session_options(),
                    run_play, "luthier play pluck --record take.wav"};
    for (const Option& option : PlayOptions::describe())
        command.options.push_back(option);
    return command;
}

const Registration play_registration{describe_play};

} // namespace
} // namespace luthier

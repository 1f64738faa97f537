#include "host/live/reload/reloader.hpp"

#include <utility>

namespace luthier {

Reloader::Reloader(Load load, std::vector<std::filesystem::path> also_read, Say say)
    : load_(std::move(load)), also_read_(std::move(also_read)), say_(std::move(say)),
      hand_over_(load_and_watch()) {}

std::unique_ptr<Ensemble> Reloader::load_and_watch() {
    watch_.begin_reading();
    std::unique_ptr<Ensemble> ensemble = load_();
    std::vector<std::filesystem::path> files = files_of(*ensemble);
    files.insert(files.end(), also_read_.begin(), also_read_.end());
    watch_.watch(files, true);
    for (const Ensemble::Member& member : ensemble->members())
        for (const std::string& warning : member.engine->graph().warnings)
            say_(warning);
    return ensemble;
}

void Reloader::pass_notices() {
    for (const std::string& notice : hand_over_.newest().take_notices())
        say_(notice);
}

void Reloader::step() {
    constexpr int steps_between_tries = 40;
    pass_notices();
    if (!hand_over_.finish_swap())
        return;
    // What mends a broken patch may be a file that is not there yet, and so cannot be watched.
    if (watch_.saved())
        reload(true);
    else if (!failure_.empty() && ++steps_since_load_ >= steps_between_tries)
        reload(false);
}

void Reloader::reload(bool asked_for) {
    steps_since_load_ = 0;
    try {
        std::unique_ptr<Ensemble> next = load_and_watch();
        pass_notices();
        const std::lock_guard lock(replacing_);
        hand_over_.offer(std::move(next));
    } catch (const std::exception& error) {
        if (const auto* in_patch = dynamic_cast<const PatchError*>(&error))
            watch_.watch(in_patch->files, false);
        if (std::exchange(failure_, error.what()) != error.what() || asked_for)
            say_(failure_ + "\nThe edit is not loaded; the patch plays on as it was.");
        return;
    }
    failure_.clear();
    say_("Reloaded");
}

std::vector<Parameter> Reloader::parameters(int channel) const {
    const std::lock_guard lock(replacing_);
    const Ensemble& ensemble = hand_over_.newest();
    for (const Ensemble::Member& member : ensemble.members())
        if (channel > 0 && member.channels[channel - 1])
            return member.engine->graph().parameters;
    return ensemble.parameters();
}

int Reloader::input_channels() const {
    const std::lock_guard lock(replacing_);
    return hand_over_.newest().input_channels();
}

} // namespace luthier

#pragma once

#include "host/live/reload/file_watch.hpp"
#include "host/live/reload/hand_over.hpp"

#include <functional>
#include <mutex>

namespace luthier {

/// Looks after the patches off the audio thread: loads them again when a file is saved, and passes
/// on what the engines have to say.
class Reloader {
public:
    using Load = std::function<std::unique_ptr<Ensemble>()>;
    using Say = std::function<void(const std::string&)>;

    /// Loads for the first time, and throws if that fails. `also_read` are files that `load` reads
    /// apart from the patches' own.
    Reloader(Load load, std::vector<std::filesystem::path> also_read, Say say);

    [[nodiscard]] HandOver& hand_over() { return hand_over_; }

    /// Call this or pass_notices() from one thread, about forty times a second.
    void step();
    void pass_notices();

    /// From any thread: those of the patch on a MIDI channel, or for 0, of all patches.
    [[nodiscard]] std::vector<Parameter> parameters(int channel) const;
    /// From any thread.
    [[nodiscard]] int input_channels() const;

private:
    std::unique_ptr<Ensemble> load_and_watch();
    void reload(bool asked_for);

    Load load_;
    std::vector<std::filesystem::path> also_read_;
    Say say_;
    FileWatch watch_;
    HandOver hand_over_;
    mutable std::mutex replacing_;
    std::string failure_; ///< of the last load
    int steps_since_load_ = 0;
};

} // namespace luthier

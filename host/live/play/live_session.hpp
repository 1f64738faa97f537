#pragma once

#include "host/live/devices/watchdog.hpp"
#include "host/live/play/audio_rig.hpp"
#include "host/live/play/midi_inputs.hpp"
#include "host/live/play/osc_listener.hpp"
#include "host/live/play/play_options.hpp"
#include "host/live/reload/reloader.hpp"
#include "host/playback/options/patch_loader.hpp"

namespace luthier {

/// One run of `play`: puts the pieces together, and takes them apart in a safe order.
class LiveSession {
public:
    /// Finds the patches, and opens no device.
    explicit LiveSession(PlayOptions options);
    ~LiveSession();
    LiveSession(const LiveSession&) = delete;
    LiveSession& operator=(const LiveSession&) = delete;

    /// Returns the exit status.
    int run();

private:
    void load(int rate);
    void prepare(int rate, int outputs);
    void open();
    void perform();
    void close();
    /// Restores the terminal and saves the recording; false if that failed. From any thread.
    bool wind_up();

    PlayOptions options_;
    PatchLoader loader_;
    Console console_;
    Inbox inbox_;
    std::mutex winding_up_;
    bool started_ = false;
    std::unique_ptr<Recorder> recorder_;
    std::unique_ptr<Reloader> reloader_;
    std::unique_ptr<Performer> performer_;
    std::unique_ptr<OscListener> osc_;
    std::unique_ptr<MidiInputs> midi_;
    std::unique_ptr<AudioRig> rig_;
    std::jthread reloading_;
    Watchdog watchdog_;
};

} // namespace luthier

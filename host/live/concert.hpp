#pragma once

#include "host/live/audio_rig.hpp"
#include "host/live/midi_inputs.hpp"
#include "host/live/osc_listener.hpp"
#include "host/live/play_options.hpp"
#include "host/reload/reloader.hpp"

namespace luthier {

/// One run of `play`: puts the pieces together, and takes them apart in a safe order.
class Concert {
public:
    /// Checks the options, and opens nothing.
    explicit Concert(const Arguments& arguments);
    ~Concert();
    Concert(const Concert&) = delete;
    Concert& operator=(const Concert&) = delete;

    /// Returns the exit status.
    int run();

private:
    void load(int rate);
    void prepare(int rate, int outputs);
    void open();
    void perform();
    /// Restores the terminal and saves the recording; false if that failed. From any thread.
    bool wind_up();

    const Arguments& arguments_;
    PlayOptions options_;
    Session session_;
    Console console_;
    Inbox inbox_;
    std::mutex winding_up_;
    bool started_ = false;
    std::unique_ptr<Recorder> recorder_;
    std::unique_ptr<Reloader> reloader_;
    std::unique_ptr<Performer> performer_;
    std::unique_ptr<OscListener> osc_;
    std::unique_ptr<JackLink> jack_;
    std::unique_ptr<MidiInputs> midi_;
    std::unique_ptr<AudioRig> rig_;
    std::jthread reloading_;
    Watchdog watchdog_;
};

} // namespace luthier

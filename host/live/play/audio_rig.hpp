// Keeps a performance connected to its devices, as they and their server come and go.
#pragma once

#include "host/live/devices/audio_devices.hpp"
#include "host/live/devices/jack_midi.hpp"
#include "host/live/play/console.hpp"
#include "host/live/play/performer.hpp"

namespace luthier {

struct RigContext {
    AudioWishes wishes;
    std::optional<int> buffer; ///< frames
    Inbox& inbox;
    Console& console;
};

/// Every call may wait for the server, and so belongs under the watchdog.
class AudioRig {
public:
    /// Takes the first sound system that has a fitting output. Throws Error, with advice.
    static std::unique_ptr<AudioRig> open(const RigContext& context);
    explicit AudioRig(RigContext context) : context_(std::move(context)) {}
    virtual ~AudioRig() = default;
    AudioRig(const AudioRig&) = delete;
    AudioRig& operator=(const AudioRig&) = delete;

    /// That of the device at the start, which the performance keeps.
    [[nodiscard]] virtual int rate() const = 0;
    /// How many of so many channels can be played.
    [[nodiscard]] virtual int playable(int channels) const = 0;
    /// Null outside JACK, and while its server is away.
    [[nodiscard]] virtual JackMidi* jack_midi() const { return nullptr; }
    /// At most how long the last block takes to be heard.
    [[nodiscard]] virtual double latency() const = 0;

    /// `inputs` is what the patch reads. Throws Error.
    void start(Performer& performer, int inputs, int outputs);
    /// Call a few times a second, with the time since the last call and the inputs now read. Throws
    /// Error if the performance cannot go on.
    void tend(double seconds, int inputs);
    /// Warns, once, if the audio thread has no real-time priority.
    void check_priority();

protected:
    virtual void begin() = 0;
    /// Follows the devices. Returns why the stream is lost, or nothing if it is not.
    virtual std::optional<std::string> follow() = 0;
    /// Null while the stream is lost.
    [[nodiscard]] virtual const Heartbeat* heartbeat() const = 0;
    /// Called while no sound is asked for. If the server is frozen, it hangs for the watchdog to
    /// see.
    virtual void probe() = 0;
    [[nodiscard]] virtual std::string priority_remedy() const;

    /// Keeps to the devices that were chosen by name, and otherwise to the defaults.
    void keep_to(const AudioChoice& choice);
    [[nodiscard]] std::optional<AudioDevice> wanted(const AudioDevices& devices, bool input) const;
    /// Each says its line only if that has changed.
    void describe_lack(bool input);
    void describe_devices(const AudioDevice& output, const std::optional<AudioDevice>& input,
                          const std::string& details);

    RigContext context_;
    Performer* performer_ = nullptr;
    int inputs_ = 0, outputs_ = 2;

private:
    void watch_heartbeat(double seconds);

    std::string output_line_, input_line_;
    std::int64_t blocks_ = 0;
    double silent_for_ = 0, lost_for_ = 0, played_for_ = 0;
    bool is_lost_ = false, told_of_silence_ = false, checked_priority_ = false;
};

} // namespace luthier

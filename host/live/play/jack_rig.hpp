#pragma once

#include "host/live/devices/jack_audio.hpp"
#include "host/live/play/audio_rig.hpp"

namespace luthier {

/// Plays under JACK. It changes connections only when a device changes, so the user's own stay.
class JackRig final : public AudioRig {
public:
    /// The first of the two clients; null if there is no server. Throws Error.
    static std::unique_ptr<JackMidi> open_midi(const RigContext& context);
    static AudioDevices devices_of(const JackClient& client);

    /// Throws Error.
    JackRig(const RigContext& context, const AudioChoice& choice, std::unique_ptr<JackMidi> midi);
    ~JackRig() override;

    [[nodiscard]] int rate() const override { return rate_; }
    [[nodiscard]] int playable(int channels) const override { return channels; }
    [[nodiscard]] JackMidi* jack_midi() const override { return midi_.get(); }
    [[nodiscard]] double latency() const override { return latency_; }

private:
    /// The device that one side's ports were last connected to, and how many of them.
    struct Link {
        std::optional<AudioDevice> device;
        int channels = 0;
    };

    void begin() override;
    std::optional<std::string> follow() override;
    [[nodiscard]] const Heartbeat* heartbeat() const override;
    void probe() override;
    [[nodiscard]] std::string priority_remedy() const override;

    void play();
    void open_audio();
    void close();
    bool reopen();
    void link(bool input, const std::optional<AudioDevice>& device, int channels);
    void unlink(bool input, const AudioDevice& device);
    void report();

    int rate_ = 0;
    double latency_ = 0;
    Link input_, output_;
    std::unique_ptr<JackMidi> midi_;
    std::unique_ptr<JackClient> spacer_;
    std::unique_ptr<JackAudio> audio_;
};

} // namespace luthier

// Sound to and from JACK, at any buffer size and across changes of it or of the sample rate.
#pragma once

#include "host/live/devices/audio_block.hpp"
#include "host/live/devices/jack_client.hpp"

namespace luthier {

class JackAudio {
public:
    /// Starts the client, with two silent outputs and two inputs. Throws Error.
    explicit JackAudio(const std::string& name);
    ~JackAudio();
    JackAudio(const JackAudio&) = delete;
    JackAudio& operator=(const JackAudio&) = delete;

    /// From the next block on, `render` is called for so many channels at `rate`. Adds the ports
    /// that are missing, and connects none. Throws Error.
    void play(int inputs, int outputs, int rate, const BlockCallback& render);
    /// Whether the first output carries the mean of all, for a device with one channel.
    void set_mono(bool mono) { mono_ = mono; }

    [[nodiscard]] JackClient& client() const { return *client_; }
    [[nodiscard]] const std::vector<jack_port_t*>& ports(bool inputs) const {
        return inputs ? inputs_ : outputs_;
    }
    [[nodiscard]] const Heartbeat& heartbeat() const { return heartbeat_; }

private:
    struct Wiring;
    void serve(JackClient& client, int frames) noexcept;

    std::vector<jack_port_t*> inputs_, outputs_;
    std::vector<std::unique_ptr<Wiring>> wirings_; ///< all so far: the last may not be in use yet
    std::atomic<Wiring*> wiring_{nullptr};
    std::atomic<bool> mono_{false};
    Heartbeat heartbeat_;
    std::unique_ptr<JackClient> client_; ///< last, so that it stops first
};

} // namespace luthier

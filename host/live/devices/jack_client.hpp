// One client of a JACK server, or of PipeWire in its place.
#pragma once

#include <jack/types.h>

#include <atomic>
#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace luthier {

struct JackPort {
    std::string name; ///< "client:port"
    bool gives = false, physical = false;
    std::uint64_t id = 0;
    std::string aliases; ///< each followed by a line break
};

class JackClient {
public:
    using Process = std::function<void(int frames)>;

    /// Null if no server takes it. The server may rename it.
    static std::unique_ptr<JackClient> open(const std::string& name);
    explicit JackClient(jack_client_t* client);
    ~JackClient();
    JackClient(const JackClient&) = delete;
    JackClient& operator=(const JackClient&) = delete;

    /// Throws Error.
    jack_port_t* add_port(const std::string& name, const char* type, bool gives);
    /// From now until stop(), `process` is called on the server's audio thread. Throws Error.
    void start(Process process);
    void stop();

    [[nodiscard]] std::string name() const;
    [[nodiscard]] bool server_gone() const { return gone_; }
    [[nodiscard]] bool asks_for_real_time() const;
    [[nodiscard]] int period() const;
    /// [audio]
    [[nodiscard]] int rate() const noexcept;
    /// [audio] The server's frame count at the start of this period.
    [[nodiscard]] std::uint32_t period_start() const noexcept;
    /// [audio] Whether there was a dropout since the last call.
    bool take_dropout() noexcept { return dropout_.exchange(false); }

    /// Those of other clients, in the server's order.
    [[nodiscard]] std::vector<JackPort> audio_ports() const;
    [[nodiscard]] std::vector<JackPort> midi_ports() const;
    /// The ports that one of this client's is connected to.
    [[nodiscard]] std::vector<std::string> partners(const jack_port_t* own) const;
    /// The frames from a playback port to the sound, as its client reports them.
    [[nodiscard]] int playback_latency(const std::string& port) const;
    /// True also if they were connected already. It waits for the server's answer.
    bool connect(const jack_port_t* own, const std::string& other);
    void disconnect(const jack_port_t* own, const std::string& other);

private:
    [[nodiscard]] std::vector<JackPort> ports(const char* type) const;

    jack_client_t* client_;
    Process process_;
    std::atomic<bool> gone_{false}, dropout_{false};
    bool running_ = false;
};

} // namespace luthier

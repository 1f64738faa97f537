// A sandbox with a JACK server of its own, on the dummy driver.
#pragma once

#include "tests/host/live/play/process.hpp"

#include <memory>

namespace luthier::test {

/// Puts every real sound server and device out of reach of this process and its children.
void hide_sound_systems();

/// Its left channel is a sine at the note's pitch and its right the gate, both times `level`.
constexpr const char* probe_patch = R"(format: 1
params:
  level: {default: 0.5, min: 0, max: 0.75, cc: 20, smooth: 0}
voice:
  count: 8
  nodes:
    tone: {type: sine_table, freq: note.freq}
  out: [level * note.gate * tone, level * note.gate]
out: ["voice[0]", "voice[1]"]
)";

using Channel = std::vector<float>;

class Studio : public Sandbox {
public:
    /// Starts the server at 48 kHz and period 1024, and writes probe.yaml.
    Studio();
    ~Studio();
    Studio(const Studio&) = delete;
    Studio& operator=(const Studio&) = delete;

    Process& server() { return *server_; }
    /// Again, once the last one has ended.
    void start_server(int rate = 48000);
    /// Starts `luthier play`, and waits until it plays.
    std::unique_ptr<Process> play(const std::string& arguments);
    /// Waits until both ports are there.
    void connect(const std::string& from, const std::string& to) const;
    /// What a port is connected to, as jack_lsp prints it.
    [[nodiscard]] std::string connections(const std::string& port) const;
    /// The two outputs of `luthier`, through jack_rec.
    std::vector<Channel> listen(int seconds) const;

private:
    int lock_;
    std::unique_ptr<Process> server_;
};

std::vector<Channel> read_channels(const std::filesystem::path& path);
/// The frames at which the signal rises through `level`.
std::vector<std::size_t> rises(const Channel& signal, float level);
/// From the usual time between the rises of a sine that may start and stop.
double sine_freq(const Channel& signal);
float loudest(const Channel& signal);

} // namespace luthier::test

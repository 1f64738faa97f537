#include "tests/host/live/play/studio.hpp"

#include "graph/text/error.hpp"
#include "host/formats/sound/sound_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <csignal>

namespace luthier::test {

void hide_sound_systems() {
    setenv("JACK_DEFAULT_SERVER", "luthier-test-none", 1);
    setenv("JACK_NO_START_SERVER", "1", 1);
    setenv("JACK_NO_AUDIO_RESERVATION", "1", 1);
    setenv("PULSE_SERVER", "unix:/dev/null/none", 1);
    setenv("PIPEWIRE_REMOTE", "/dev/null/none", 1);
    setenv("ALSA_CONFIG_PATH", "/dev/null", 1);
}

// JACK has room for eight server names per machine, and frees that of a killed server only when
// it is used again. So all runs share one name, and take turns.
Studio::Studio()
    : lock_(open(fmt::format("/tmp/luthier-test-jack-{}.lock", getuid()).c_str(),
                 O_RDONLY | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0600)) {
    flock(lock_, LOCK_EX);
    hide_sound_systems();
    setenv("JACK_DEFAULT_SERVER", "luthier-test", 1);
    write("probe.yaml", probe_patch);
    try {
        start_server();
    } catch (const Error&) {
        close(lock_);
        throw;
    }
}

// In synchronous mode the server waits for slow clients, so a busy machine loses no frames. The
// usual 2,048 ports take 100 MB, which the server and each client lock in memory.
void Studio::start_server(int rate) {
    server_ = std::make_unique<Process>(
        *this, fmt::format("jackd -n luthier-test --port-max 64 --no-realtime --sync -t 2000 -d "
                           "dummy -r {} -p 1024",
                           rate));
    server_->expect("JACK server starting");
    if (!eventually([this] { return shell("jack_lsp | grep playback_2").status == 0; }))
        throw Error("jackd did not start:\n" + server_->output());
}

Studio::~Studio() {
    try {
        server_->signal(SIGCONT);
        if (server_->interrupt() != 0)
            start_server(); // clears away the shared memory that the last one left
    } catch (const Error& error) {
        std::puts(error.what());
    }
    server_.reset();
    close(lock_);
}

std::unique_ptr<Process> Studio::play(const std::string& arguments) {
    auto process = std::make_unique<Process>(*this, "luthier play " + arguments);
    process->expect("Playing");
    return process;
}

void Studio::connect(const std::string& from, const std::string& to) const {
    const std::string command = fmt::format("jack_connect '{}' '{}'", from, to);
    if (!eventually([&] {
            return shell(command).status == 0 && connections(from).find(to) != std::string::npos;
        }))
        throw Error("failed: " + command);
}

std::string Studio::connections(const std::string& port) const {
    return shell(fmt::format("jack_lsp -c '{}'", port)).out;
}

std::vector<Channel> Studio::listen(int seconds) const {
    Process recorder(*this, fmt::format("jack_rec -f heard.wav -d {} -b 32 -B 500000 "
                                        "'luthier:outport 0' 'luthier:outport 1'",
                                        seconds));
    if (recorder.wait() != 0)
        throw Error("jack_rec failed:\n" + recorder.output());
    return read_channels(*this / "heard.wav");
}

std::vector<Channel> read_channels(const std::filesystem::path& path) {
    SoundReader reader(path);
    std::vector<float> samples(reader.frames() * reader.channels());
    samples.resize(reader.read(samples) * reader.channels());
    std::vector<Channel> channels(reader.channels());
    for (std::size_t i = 0; i < samples.size(); ++i)
        channels[i % channels.size()].push_back(samples[i]);
    return channels;
}

std::vector<std::size_t> rises(const Channel& signal, float level) {
    std::vector<std::size_t> frames;
    for (std::size_t n = 1; n < signal.size(); ++n)
        if (signal[n - 1] < level && signal[n] >= level)
            frames.push_back(n);
    return frames;
}

double sine_freq(const Channel& signal) {
    constexpr float level = 0.001F;
    const auto crossing = [&](std::size_t n) {
        return static_cast<double>(n) - (signal[n] - level) / (signal[n] - signal[n - 1]);
    };
    const std::vector<std::size_t> frames = rises(signal, level);
    std::vector<double> periods;
    for (std::size_t i = 1; i < frames.size(); ++i)
        periods.push_back(crossing(frames[i]) - crossing(frames[i - 1]));
    std::ranges::sort(periods);
    return periods.empty() ? 0 : 48000 / periods[periods.size() / 2];
}

float loudest(const Channel& signal) {
    float most = 0;
    for (const float sample : signal)
        most = std::max(most, std::abs(sample));
    return most;
}

} // namespace luthier::test

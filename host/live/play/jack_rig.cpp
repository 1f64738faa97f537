#include "host/live/play/jack_rig.hpp"

#include "graph/text/error.hpp"
#include "host/live/devices/jack_devices.hpp"

#include <fmt/core.h>

namespace luthier {
namespace {

const std::vector<std::string>& jack_ports_of(const AudioDevice& device, bool input) {
    return input ? device.input_ports : device.output_ports;
}

} // namespace

std::unique_ptr<JackMidi> JackRig::open_midi(const RigContext& context) {
    if (context.buffer) // PipeWire takes this as a wish, and JACK ignores it
        setenv("PIPEWIRE_LATENCY", fmt::format("{}/48000", *context.buffer).c_str(), 0);
    return JackMidi::open("luthier", [&inbox = context.inbox](std::uint32_t time, auto bytes) {
        inbox.post_jack(time, bytes);
    });
}

AudioDevices JackRig::devices_of(const JackClient& client) {
    return jack_devices(client.audio_ports(), 0);
}

JackRig::JackRig(const RigContext& context, const AudioChoice& choice,
                 std::unique_ptr<JackMidi> midi)
    : AudioRig(context), midi_(std::move(midi)) {
    open_audio();
    keep_to(choice);
    link(false, choice.output, 2);
    // PipeWire tells the true rate and buffer size only once a client runs with its device.
    await_blocks(audio_->heartbeat(), 3);
    rate_ = audio_->client().rate();
}

JackRig::~JackRig() {
    close();
}

// If another program leaves JACK 2 just as a process's first client joins, the library keeps that
// program's semaphore. The process's next client gets the same slot, waits on the dead semaphore,
// and stalls the server. So a client that never runs takes that slot.
void JackRig::open_audio() {
    spacer_ = JackClient::open(midi_->name() + "-spacer");
    audio_ = std::make_unique<JackAudio>(midi_->name());
}

// Both stop before either closes: should closing hang, the server is not left waiting for sound.
void JackRig::close() {
    if (audio_)
        audio_->client().stop();
    if (midi_)
        midi_->client().stop();
    audio_.reset();
    spacer_.reset();
    midi_.reset();
    input_ = output_ = {};
}

void JackRig::play() {
    audio_->play(inputs_, outputs_, rate_, [this](const AudioBlock& block) {
        performer_->render(block, steady_nanoseconds());
    });
}

void JackRig::begin() {
    play();
    if (const std::optional<std::string> loss = follow())
        throw Error(*loss);
    if (context_.buffer && audio_->client().period() != *context_.buffer)
        context_.console.say("warning: JACK sets the buffer size; change it with jack_bufsize");
}

bool JackRig::reopen() {
    try {
        midi_ = open_midi(context_);
        if (midi_) {
            open_audio();
            play();
        }
    } catch (const Error&) {
        close(); // it may be on its way up or down
    }
    return audio_ != nullptr;
}

std::optional<std::string> JackRig::follow() {
    const char* const loss = "the JACK server has stopped; start it and try again";
    if (audio_ && (audio_->client().server_gone() || midi_->client().server_gone())) {
        close();
        context_.inbox.post({Event::release_all(steady_nanoseconds())}); // no key will come up
        return loss;
    }
    if (!audio_ && !reopen())
        return loss;
    if (inputs_ > std::ssize(audio_->ports(true)))
        play();
    const AudioDevices devices = devices_of(audio_->client());
    link(false, wanted(devices, false), outputs_);
    link(true, wanted(devices, true), inputs_);
    report();
    return std::nullopt;
}

void JackRig::unlink(bool input, const AudioDevice& device) {
    for (const jack_port_t* own : audio_->ports(input))
        for (const std::string& other : audio_->client().partners(own))
            if (std::ranges::count(jack_ports_of(device, input), other) > 0)
                audio_->client().disconnect(own, other);
}

void JackRig::link(bool input, const std::optional<AudioDevice>& device, int channels) {
    Link& now = input ? input_ : output_;
    if (now.device && (!device || device->id != now.device->id))
        unlink(input, *now.device);
    if (!now.device || !device || device->id != now.device->id)
        now = {device};
    if (!device)
        return;
    // A mono input feeds every port, and a mono output gets the mean of all from the first.
    const std::vector<std::string>& theirs = jack_ports_of(*device, input);
    if (!input)
        audio_->set_mono(theirs.size() == 1);
    if (!input || theirs.size() > 1)
        channels = std::min(channels, static_cast<int>(theirs.size()));
    // A port cannot be connected until its client is active, so failure means a later try.
    while (now.channels < channels &&
           audio_->client().connect(audio_->ports(input)[now.channels],
                                    theirs[now.channels % theirs.size()]))
        ++now.channels;
}

void JackRig::report() {
    if (inputs_ > 0 && !input_.device)
        describe_lack(true);
    if (!output_.device)
        return describe_lack(false);
    const JackClient& client = audio_->client();
    const int rate = client.rate(), period = client.period();
    // A block is made in one period and heard in the next, even if the device reports nothing.
    latency_ = std::max(period, client.playback_latency(output_.device->output_ports.front())) /
               static_cast<double>(rate);
    describe_devices(*output_.device, input_.device,
                     fmt::format("{} Hz{}, buffer {}, latency {:.1f} ms{}", rate,
                                 rate != rate_ ? fmt::format(" (resampled from {})", rate_) : "",
                                 period, 1000 * latency_,
                                 output_.channels == 0 ? ", not connected" : ""));
}

const Heartbeat* JackRig::heartbeat() const {
    return audio_ ? &audio_->heartbeat() : nullptr;
}

void JackRig::probe() {
    // Asking for a connection that exists changes nothing, but needs the server's answer.
    const jack_port_t* own = audio_->ports(false).front();
    if (const std::vector<std::string> others = audio_->client().partners(own); !others.empty())
        audio_->client().connect(own, others.front());
}

std::string JackRig::priority_remedy() const {
    return audio_->client().asks_for_real_time() ? AudioRig::priority_remedy()
                                                 : "Start JACK with --realtime.";
}

} // namespace luthier

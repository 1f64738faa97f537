#include "host/live/play/audio_rig.hpp"

#include "graph/text/error.hpp"
#include "graph/text/words.hpp"
#include "host/live/play/jack_rig.hpp"
#include "host/live/play/stream_rig.hpp"

#include <fmt/core.h>
#include <sched.h>

#include <utility>

namespace luthier {
namespace {

constexpr double longest_quiet_pause = 2, longest_pause = 60;
/// For a server or a device to come back.
constexpr double seconds_to_return = 2.4;

} // namespace

std::unique_ptr<AudioRig> AudioRig::open(const RigContext& context) {
    const AudioWishes& wishes = context.wishes;
    const std::vector<std::string> apis =
        wishes.api.empty() ? audio_apis() : std::vector{wishes.api};
    bool any_device = false;
    for (const std::string& api : apis) {
        std::unique_ptr<JackMidi> jack = api == "jack" ? JackRig::open_midi(context) : nullptr;
        if (api == "jack" && !jack)
            continue;
        const AudioDevices devices =
            jack ? JackRig::devices_of(jack->client()) : list_audio_devices(api);
        if (const std::optional<AudioChoice> choice = choose_among(api, devices, wishes)) {
            if (jack)
                return std::make_unique<JackRig>(context, *choice, std::move(jack));
            return std::make_unique<StreamRig>(context, *choice);
        }
        any_device = any_device || !devices.empty();
    }
    if (any_device && !wishes.output.empty())
        no_such_device("output", wishes.output);
    throw Error(fmt::format(
        "no audio output was found (tried: {}).\n"
        "Start a sound server (PipeWire, PulseAudio or JACK) or attach a sound card, and look at "
        "'luthier devices'.\n"
        "To make a sound file instead: luthier render pluck --note A3 -o note.wav",
        join(apis, ", ")));
}

void AudioRig::start(Performer& performer, int inputs, int outputs) {
    performer_ = &performer;
    inputs_ = inputs;
    outputs_ = outputs;
    begin();
}

void AudioRig::tend(double seconds, int inputs) {
    inputs_ = std::max(inputs_, inputs);
    if (const std::optional<std::string> loss = follow()) {
        if (!std::exchange(is_lost_, true))
            context_.console.say("Audio: lost; trying again");
        output_line_.clear();
        if ((lost_for_ += seconds) > seconds_to_return)
            throw Error(*loss);
        return;
    }
    // It wears off slowly, so that a device that fails as soon as it is opened is given up too.
    lost_for_ = std::max(0.0, lost_for_ - seconds / 4);
    is_lost_ = false;
    watch_heartbeat(seconds);
}

// A pause proves nothing: a busy machine makes one, and so does a server that waits for a slow
// client. Reopening would only add requests that the server cannot answer yet.
void AudioRig::watch_heartbeat(double seconds) {
    const Heartbeat* heart = heartbeat();
    if (heart == nullptr)
        return;
    if (const std::int64_t blocks = heart->blocks; std::exchange(blocks_, blocks) != blocks) {
        if (std::exchange(told_of_silence_, false))
            context_.console.say("Audio: playing again");
        silent_for_ = 0;
        if ((played_for_ += seconds) > 1) // a server may take a moment to obtain the priority
            check_priority();
    } else if ((silent_for_ += seconds) > longest_quiet_pause) {
        if (!std::exchange(told_of_silence_, true))
            context_.console.say("warning: the sound system has stopped asking for sound; waiting");
        if (silent_for_ > longest_pause)
            throw Error("the sound system asks for no more sound; restart it and try again");
        probe();
    }
}

void AudioRig::check_priority() {
    const Heartbeat* heart = heartbeat();
    if (heart == nullptr || heart->thread == 0 || std::exchange(checked_priority_, true))
        return;
    const int policy = sched_getscheduler(heart->thread);
    const int plain = policy & ~SCHED_RESET_ON_FORK;
    if (policy >= 0 && plain != SCHED_FIFO && plain != SCHED_RR)
        context_.console.say(
            "warning: the audio thread has no real-time priority, so other programs can cause "
            "dropouts. " +
            priority_remedy());
}

std::string AudioRig::priority_remedy() const {
    return "The system refused it: put '@audio - rtprio 95' in /etc/security/limits.d/audio.conf, "
           "join the group audio, and log in again.";
}

void AudioRig::keep_to(const AudioChoice& choice) {
    AudioWishes& wishes = context_.wishes;
    wishes.api = choice.api;
    if (!wishes.output.empty())
        wishes.output = choice.output.name;
    if (!wishes.input.empty() && choice.input)
        wishes.input = choice.input->name;
}

std::optional<AudioDevice> AudioRig::wanted(const AudioDevices& devices, bool input) const {
    return find_device(devices, input ? context_.wishes.input : context_.wishes.output, input);
}

void AudioRig::describe_lack(bool input) {
    const std::string& name = input ? context_.wishes.input : context_.wishes.output;
    const std::string line =
        !name.empty() ? fmt::format("warning: '{}' has gone; waiting for it to come back", name)
        : input ? "warning: the patch reads 'input', but there is no audio input (a monitor of the "
                  "output is taken only with --input-device monitor)"
                : "warning: there is no audio output now; waiting for one";
    if (std::exchange(input ? input_line_ : output_line_, line) != line)
        context_.console.say(line);
}

void AudioRig::describe_devices(const AudioDevice& output, const std::optional<AudioDevice>& input,
                                const std::string& details) {
    std::string line = fmt::format("Audio: {} ({}), {}", output.name, context_.wishes.api, details);
    if (input && inputs_ > 0) {
        input_line_.clear();
        line += ", input from " + input->name;
        if (input->kind == AudioDevice::Kind::Monitor)
            line += "\nwarning: that input is a monitor, so the sound may feed back";
    }
    if (output.name == "Dummy Output")
        line += "\nwarning: that is the server's stand-in while there is no audio output, so "
                "nothing is heard";
    if (std::exchange(output_line_, line) != line)
        context_.console.say(line);
}

} // namespace luthier

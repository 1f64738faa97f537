#include "host/live/play/stream_rig.hpp"

#include "graph/text/error.hpp"

#include <fmt/core.h>

namespace luthier {

StreamRig::StreamRig(const RigContext& context, const AudioChoice& choice)
    : AudioRig(context), choice_(choice), rate_(choice.output.rate) {
    keep_to(choice);
    if (choice.api == "pulse")
        pulse_ = std::make_unique<PulseServer>();
}

void StreamRig::begin() {
    open();
    report();
}

void StreamRig::open_stream(int inputs) {
    stream_ = std::make_unique<AudioStream>(
        choice_, StreamShape{"luthier", inputs, outputs_, context_.buffer.value_or(256), rate_},
        [this](const AudioBlock& block) { performer_->render(block, steady_nanoseconds()); });
}

void StreamRig::open() {
    opened_for_ = inputs_;
    const int inputs = choice_.input ? std::min(choice_.input->inputs, inputs_) : 0;
    try {
        open_stream(inputs);
    } catch (const Error& error) {
        if (inputs == 0 || !context_.wishes.input.empty())
            throw;
        open_stream(0);
        context_.console.say(fmt::format("warning: playing without audio input: {}", error.what()));
    }
    measure_latency();
}

void StreamRig::measure_latency() {
    stream_seconds_ = static_cast<double>(stream_->buffered_frames()) / rate_;
    if (!pulse_)
        return;
    // The server's buffer empties and fills in steps, and its fullest is what the sound waits for.
    await_blocks(stream_->heartbeat(), 8);
    double fullest = 0;
    for (int look = 0; look < 3; ++look) {
        await_blocks(stream_->heartbeat(), 1);
        pulse_->ask();
        fullest = std::max(fullest, pulse_->state().stream_seconds);
    }
    if (fullest > 0) {
        stream_seconds_ = fullest;
        device_seconds_ = pulse_->state().sink_seconds;
    }
}

bool StreamRig::has_other_devices() {
    if (!pulse_)
        return false;
    pulse_->update();
    const PulseState& state = pulse_->state();
    // When a microphone goes, the server hands its streams to a monitor.
    const bool monitors = state.source && state.source->kind == AudioDevice::Kind::Monitor &&
                          !(choice_.input && choice_.input->kind == AudioDevice::Kind::Monitor);
    stream_->mute_input(monitors);
    const std::optional<AudioDevice> output = wanted(state.devices, false);
    const std::optional<AudioDevice> input = wanted(state.devices, true);
    if (!input)
        choice_.input.reset();
    // A stream that the user or the server has moved stays there until the wanted device changes.
    const auto needs_move = [](const AudioDevice& target, const std::optional<AudioDevice>& chosen,
                               const std::optional<AudioDevice>& now) {
        return (!chosen || chosen->id != target.id) && (!now || now->id != target.id);
    };
    if (!output)
        return false;
    if (needs_move(*output, choice_.output, state.sink) ||
        (inputs_ > 0 && input && needs_move(*input, choice_.input, state.source)))
        return true;
    choice_.output = *output;
    choice_.input = input;
    return false;
}

std::optional<std::string> StreamRig::follow() {
    if (stream_ && (stream_->lost() || (pulse_ && !pulse_->connected()))) {
        stream_.reset();
        return "the audio device keeps stopping; check it, and try again";
    }
    const bool reads_more =
        inputs_ > opened_for_ && choice_.input && choice_.input->inputs > opened_for_;
    if (!stream_ || has_other_devices() || reads_more)
        if (std::optional<std::string> failure = reopen())
            return failure;
    report();
    return std::nullopt;
}

std::optional<std::string> StreamRig::reopen() {
    if (stream_) {
        performer_->pause(0.1);
        stream_.reset();
    }
    try {
        if (pulse_ && !pulse_->connected())
            pulse_ = std::make_unique<PulseServer>();
        if (pulse_)
            pulse_->update();
        const AudioDevices devices =
            pulse_ ? pulse_->state().devices : list_audio_devices(choice_.api);
        const std::optional<AudioDevice> output = wanted(devices, false);
        if (!output && pulse_ && pulse_->connected())
            return std::nullopt; // the server will tell when there is one
        if (!output)
            return pulse_ ? "the PulseAudio server has stopped; start it and try again"
                          : fmt::format("the audio device '{}' is lost", choice_.output.name);
        choice_.output = *output;
        choice_.input = wanted(devices, true);
        open();
    } catch (const Error& error) {
        return fmt::format("the audio device is lost: {}", error.what());
    }
    performer_->resume();
    return std::nullopt;
}

void StreamRig::report() {
    if (inputs_ > 0 && !choice_.input)
        describe_lack(true);
    if (!stream_ || (pulse_ && !find_device(pulse_->state().devices, "", false)))
        return describe_lack(false);
    std::optional<AudioDevice> input = stream_->shape().inputs > 0 ? choice_.input : std::nullopt;
    if (pulse_ && input && pulse_->state().source &&
        pulse_->state().source->kind != AudioDevice::Kind::Monitor)
        input = pulse_->state().source;
    std::string details = fmt::format("{} Hz, buffer {}, latency {:.1f} ms", rate_,
                                      stream_->shape().buffer, 1000 * stream_seconds_);
    if (device_seconds_ > 0)
        details += fmt::format(" + {:.1f} ms in the device", 1000 * device_seconds_);
    if (pulse_ && !context_.wishes.output.empty() && !wanted(pulse_->state().devices, false))
        details += fmt::format(", since '{}' has gone", context_.wishes.output);
    describe_devices(pulse_ ? pulse_->state().sink.value_or(choice_.output) : choice_.output, input,
                     details);
}

const Heartbeat* StreamRig::heartbeat() const {
    return stream_ ? &stream_->heartbeat() : nullptr;
}

void StreamRig::probe() {
    if (pulse_)
        pulse_->ask();
}

} // namespace luthier

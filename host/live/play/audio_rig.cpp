#include "host/live/play/audio_rig.hpp"

#include "graph/text/error.hpp"

#include <fmt/core.h>

#include <utility>

namespace luthier {
namespace {

// Noticing trouble and then reopening, or giving up, must fit into three seconds.
constexpr double longest_silence = 1.2;
constexpr double seconds_to_reopen = 2.4;

} // namespace

AudioRig::AudioRig(AudioWishes wishes, AudioChoice choice, StreamShape shape, JackLink* jack,
                   Performer& performer, Console& console, Watchdog& watchdog)
    : wishes_(std::move(wishes)), choice_(std::move(choice)), shape_(std::move(shape)), jack_(jack),
      performer_(performer), console_(console), watchdog_(watchdog) {
    wishes_.api = choice_.api;
    open();
}

void AudioRig::open_stream(int inputs) {
    StreamShape shape = shape_;
    shape.inputs = inputs;
    stream_ = std::make_unique<AudioStream>(choice_, shape, [this](const AudioBlock& block) {
        performer_.render(block,
                          {steady_nanoseconds(), jack_ != nullptr ? jack_->period_start() : 0});
    });
}

void AudioRig::open() {
    if (shape_.inputs > 0 && !choice_.input)
        console_.say("warning: the patch reads 'input', but there is no audio input");
    // Under JACK, spare ports cost nothing, and let an edit begin to read `input` without a gap.
    const int inputs = !choice_.input     ? 0
                       : jack_ != nullptr ? std::max(2, shape_.inputs)
                                          : std::min(choice_.input->inputs, shape_.inputs);
    try {
        open_stream(inputs);
    } catch (const Error& error) {
        if (inputs == 0 || !wishes_.input.empty())
            throw;
        open_stream(0);
        console_.say(fmt::format("warning: playing without audio input: {}", error.what()));
    }
    if (jack_ != nullptr && connections_) {
        for (const auto& [from, to] : *connections_)
            jack_->connect(from, to);
    } else if (jack_ != nullptr) {
        connect(true, 0, shape_.outputs);
        connect(false, 0, shape_.inputs);
    }
    blocks_ = 0;
    silent_for_ = open_for_ = 0;
}

void AudioRig::connect(bool outputs, int first, int count) {
    if (!outputs && !choice_.input)
        return;
    const std::vector<std::string> theirs =
        jack_->audio_ports(outputs ? choice_.output.name : choice_.input->name, !outputs);
    for (int i = first; i < count && i < std::ssize(theirs); ++i)
        if (outputs)
            jack_->connect(fmt::format("{}:outport {}", shape_.name, i), theirs[i]);
        else
            jack_->connect(theirs[i], fmt::format("{}:inport {}", shape_.name, i));
}

void AudioRig::reopen(const std::string& cause, double seconds) {
    console_.say(cause + "; reopening");
    performer_.pause(0.1);
    try {
        watchdog_.within(seconds, [&] {
            stream_.reset();
            const int rate = choice_.output.rate;
            choice_ = choose_audio(wishes_);
            if (choice_.output.rate != rate)
                throw Error(
                    fmt::format("the sample rate is now {} Hz; start again", choice_.output.rate));
            open();
        });
    } catch (const Error& error) {
        watchdog_.give_up(fmt::format("the audio device is lost: {}", error.what()));
    }
    performer_.resume();
    console_.say(describe());
}

void AudioRig::read_more_inputs(int inputs) {
    const int before = std::exchange(shape_.inputs, inputs);
    const int open = stream_->shape().inputs;
    if (!choice_.input)
        console_.say("warning: the patch reads 'input', but there is no audio input");
    else if (open < (jack_ != nullptr ? inputs : std::min(inputs, choice_.input->inputs)))
        reopen("The patch reads more audio inputs", seconds_to_reopen);
    if (jack_ != nullptr)
        watchdog_.within(seconds_to_reopen, [&] { connect(false, before, inputs); });
}

void AudioRig::tend(double seconds, int inputs) {
    const std::int64_t blocks = stream_->blocks();
    silent_for_ = std::exchange(blocks_, blocks) == blocks ? silent_for_ + seconds : 0;
    open_for_ += seconds;

    if (jack_ != nullptr) {
        // RtAudio 5 closes the stream of a dead server on a thread of its own: keep out of its way.
        if (jack_->server_gone())
            watchdog_.give_up("the JACK server has stopped; start it and try again");
        JackConnections connections = jack_->audio_connections();
        if (const int period = jack_->period(); period != stream_->shape().buffer)
            return reopen(fmt::format("JACK's buffer size is now {}", period), seconds_to_reopen);
        if (silent_for_ == 0)
            connections_ = std::move(connections);
    }
    // A device that sleeps, as a wireless one does, takes longer over its first blocks.
    const double patience =
        (jack_ == nullptr && !was_reopened_ && open_for_ < 5 ? 5 : 0) +
        std::max(longest_silence, 2.0 * stream_->shape().buffer / choice_.output.rate);
    if (stream_->lost() || silent_for_ > patience) {
        if (std::exchange(was_reopened_, true) && open_for_ < 2 * patience)
            watchdog_.give_up("the audio device has stopped again; check it, and try again");
        reopen("The audio device has stopped", seconds_to_reopen - longest_silence);
    } else if (inputs > shape_.inputs) {
        read_more_inputs(inputs);
    }
}

double AudioRig::buffered_seconds() const {
    return (jack_ != nullptr ? 2.0 : 8.0) * stream_->shape().buffer / choice_.output.rate;
}

std::string AudioRig::describe() const {
    const StreamShape& shape = stream_->shape();
    return fmt::format(
        "Audio: {} ({}), {} Hz, buffer {} ({:.1f} ms){}", choice_.output.name, choice_.api,
        choice_.output.rate, shape.buffer, 1000.0 * shape.buffer / choice_.output.rate,
        shape_.inputs > 0 && shape.inputs > 0 ? ", input from " + choice_.input->name : "");
}

} // namespace luthier

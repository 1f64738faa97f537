#include "host/live/devices/audio_stream.hpp"

#include "graph/text/error.hpp"
#include "host/live/devices/quiet.hpp"

#include <RtAudio.h>
#include <fmt/core.h>
#include <pthread.h>

#include <numeric>
#include <thread>

namespace luthier {
namespace {

struct Opening {
    RtAudio::StreamParameters output, input;
    RtAudio::StreamOptions options;
    unsigned rate = 0, buffer = 0;
    RtAudioCallback callback = nullptr;
    void* user = nullptr;
};

// Version 5 throws and numbers its devices; version 6 returns codes and gives them IDs.
#if defined(RTAUDIO_VERSION_MAJOR) && RTAUDIO_VERSION_MAJOR >= 6

std::vector<unsigned> device_ids(RtAudio& audio) {
    return audio.getDeviceIds();
}

unsigned device_rate(const RtAudio::DeviceInfo& info) {
    return info.currentSampleRate > 0 ? info.currentSampleRate : info.preferredSampleRate;
}

void open_rt_stream(RtAudio& audio, Opening& how) {
    if (audio.openStream(&how.output, how.input.nChannels > 0 ? &how.input : nullptr,
                         RTAUDIO_FLOAT32, how.rate, &how.buffer, how.callback, how.user,
                         &how.options) != RTAUDIO_NO_ERROR)
        throw Error(audio.getErrorText());
}

void start_rt_stream(RtAudio& audio) {
    if (audio.startStream() != RTAUDIO_NO_ERROR)
        throw Error(audio.getErrorText());
}

#else

std::vector<unsigned> device_ids(RtAudio& audio) {
    std::vector<unsigned> ids(audio.getDeviceCount());
    std::iota(ids.begin(), ids.end(), 0U);
    return ids;
}

unsigned device_rate(const RtAudio::DeviceInfo& info) {
    return info.preferredSampleRate;
}

void open_rt_stream(RtAudio& audio, Opening& how) {
    audio.openStream(&how.output, how.input.nChannels > 0 ? &how.input : nullptr, RTAUDIO_FLOAT32,
                     how.rate, &how.buffer, how.callback, how.user, &how.options);
}

void start_rt_stream(RtAudio& audio) {
    audio.startStream();
}

#endif

void transpose_samples(const float* from, int rows, int columns, float* to) {
    for (int row = 0; row < rows; ++row)
        for (int column = 0; column < columns; ++column)
            to[column * rows + row] = from[row * columns + column];
}

std::unique_ptr<RtAudio> open_audio_api(const std::string& api) {
    quiet_sound_libraries();
    return std::make_unique<RtAudio>(RtAudio::getCompiledApiByName(api));
}

} // namespace

bool has_audio_api(const std::string& api) {
    return RtAudio::getCompiledApiByName(api) != RtAudio::UNSPECIFIED;
}

std::vector<AudioDevice> list_audio_devices(const std::string& api) {
    const std::unique_ptr<RtAudio> audio = open_audio_api(api);
    std::vector<AudioDevice> devices;
    for (const unsigned id : device_ids(*audio)) {
        RtAudio::DeviceInfo info;
        try {
            info = audio->getDeviceInfo(id);
        } catch (const std::runtime_error&) {
            continue; // it went away meanwhile
        }
        if (info.inputChannels + info.outputChannels > 0)
            devices.push_back({id, info.name, static_cast<int>(info.inputChannels),
                               static_cast<int>(info.outputChannels),
                               static_cast<int>(device_rate(info)), info.isDefaultInput,
                               info.isDefaultOutput});
    }
    return devices;
}

AudioStream::AudioStream(const AudioChoice& choice, StreamShape shape, Callback callback)
    : shape_(std::move(shape)), callback_(std::move(callback)), rate_(choice.output.rate),
      audio_(open_audio_api(choice.api)) {
    if (choice.api != "jack") // which may race on purpose, when it freewheels
        lost_check_.emplace();
    Opening how;
    how.output.deviceId = choice.output.id;
    how.output.nChannels = shape_.outputs;
    how.input.deviceId = choice.input ? choice.input->id : 0;
    how.input.nChannels = shape_.inputs;
    // Interleaved: when RtAudio converts both ways for PulseAudio, it asks for an input buffer of a
    // few bytes, with which version 5 crawls and version 6 stalls.
    how.options.flags = RTAUDIO_SCHEDULE_REALTIME | RTAUDIO_JACK_DONT_CONNECT;
    how.options.priority = 20;
    // Left to itself, PulseAudio would buffer for seconds.
    how.options.numberOfBuffers = choice.api == "pulse" ? 8 : 3;
    how.options.streamName = shape_.name;
    how.rate = choice.output.rate;
    how.buffer = shape_.buffer;
    how.callback = serve;
    how.user = this;
    try {
        device_ids(*audio_); // version 6 knows no ID until it has looked
        open_rt_stream(*audio_, how);
        shape_.buffer = static_cast<int>(how.buffer);
        input_.resize(std::size_t{how.buffer} * shape_.inputs);
        output_.resize(std::size_t{how.buffer} * shape_.outputs);
        start_rt_stream(*audio_);
    } catch (const std::runtime_error& error) {
        throw Error(
            fmt::format("cannot open '{}' ({}): {}", choice.output.name, choice.api, error.what()));
    }
}

// Stopping first would wait for a callback that may never come.
AudioStream::~AudioStream() {
    if (audio_->isStreamOpen())
        audio_->closeStream();
}

int AudioStream::serve(void* output, void* input, unsigned /*frames*/, double /*time*/,
                       unsigned status, void* self) {
    // JACK ends its thread by cancelling it, which must not unwind through noexcept functions.
    int cancel_state = 0;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state);
    static_cast<AudioStream*>(self)->serve_block(static_cast<const float*>(input),
                                                 static_cast<float*>(output), status != 0);
    pthread_setcancelstate(cancel_state, nullptr);
    return 0;
}

void AudioStream::serve_block(const float* input, float* output, bool dropout) {
    ++blocks_;
    const int frames = shape_.buffer;
    const std::chrono::duration<double> now = std::chrono::steady_clock::now().time_since_epoch();
    if (lost_ || (lost_check_ && lost_check_->is_lost(now.count(), frames / rate_))) {
        lost_ = true;
        std::fill_n(output, output_.size(), 0.0F);
        std::this_thread::sleep_for(std::chrono::milliseconds(5)); // or it would take a whole core
        return;
    }
    transpose_samples(input, frames, shape_.inputs, input_.data());
    callback_({input_.data(), output_.data(), shape_.inputs, shape_.outputs, frames, dropout});
    transpose_samples(output_.data(), shape_.outputs, frames, output);
}

} // namespace luthier

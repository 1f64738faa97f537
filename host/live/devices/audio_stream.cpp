#include "host/live/devices/audio_stream.hpp"

#include "graph/text/error.hpp"
#include "host/live/devices/quiet.hpp"

#include <RtAudio.h>
#include <fmt/core.h>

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

AudioDevices devices_of(RtAudio& audio) {
    AudioDevices devices;
    for (const unsigned id : device_ids(audio)) {
        RtAudio::DeviceInfo info;
        try {
            info = audio.getDeviceInfo(id);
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

/// RtAudio 5 numbers its devices by their places in a list that changes, so this is asked last.
unsigned rtaudio_id(const AudioDevices& devices, const AudioDevice& device, bool input) {
    if (const std::optional<AudioDevice> found = find_device(devices, device.name, input))
        return static_cast<unsigned>(found->id);
    throw Error("it has gone");
}

} // namespace

bool has_rtaudio_api(const std::string& api) {
    return RtAudio::getCompiledApiByName(api) != RtAudio::UNSPECIFIED;
}

AudioDevices list_rtaudio_devices(const std::string& api) {
    return devices_of(*open_audio_api(api));
}

AudioStream::AudioStream(const AudioChoice& choice, StreamShape shape, BlockCallback callback)
    : shape_(std::move(shape)), callback_(std::move(callback)),
      device_outputs_(std::min(shape_.outputs, choice.output.outputs)),
      audio_(open_audio_api(choice.api)) {
    Opening how;
    how.output.nChannels = device_outputs_;
    how.input.nChannels = choice.input ? shape_.inputs : 0;
    // Interleaved: when RtAudio converts both ways for PulseAudio, it asks for an input buffer of a
    // few bytes, with which version 5 crawls and version 6 stalls.
    how.options.flags = RTAUDIO_SCHEDULE_REALTIME;
    how.options.priority = 20;
    // Left to itself, PulseAudio would buffer for seconds.
    how.options.numberOfBuffers = choice.api == "pulse" ? 8 : 3;
    how.options.streamName = shape_.name;
    how.rate = shape_.rate;
    how.buffer = shape_.buffer;
    how.callback = serve;
    how.user = this;
    try {
        const AudioDevices devices = devices_of(*audio_);
        how.output.deviceId = rtaudio_id(devices, choice.output, false);
        if (choice.input && shape_.inputs > 0)
            how.input.deviceId = rtaudio_id(devices, *choice.input, true);
        open_rt_stream(*audio_, how);
        shape_.buffer = static_cast<int>(how.buffer);
        buffers_ = static_cast<int>(how.options.numberOfBuffers);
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
    static_cast<AudioStream*>(self)->serve_block(static_cast<const float*>(input),
                                                 static_cast<float*>(output), status != 0);
    return 0;
}

void AudioStream::serve_block(const float* input, float* output, bool dropout) {
    heartbeat_.beat();
    const int frames = shape_.buffer;
    const std::chrono::duration<double> now = std::chrono::steady_clock::now().time_since_epoch();
    if (lost_ || lost_check_.is_lost(now.count(), static_cast<double>(frames) / shape_.rate)) {
        lost_ = true;
        std::fill_n(output, frames * device_outputs_, 0.0F);
        std::this_thread::sleep_for(std::chrono::milliseconds(5)); // or it would take a whole core
        return;
    }
    transpose_samples(input, frames, shape_.inputs, input_.data());
    if (input_muted_)
        std::ranges::fill(input_, 0.0F);
    const AudioBlock block{input_.data(),  output_.data(), shape_.inputs,
                           shape_.outputs, frames,         dropout};
    callback_(block);
    block.mix_down(device_outputs_);
    transpose_samples(output_.data(), device_outputs_, frames, output);
}

} // namespace luthier

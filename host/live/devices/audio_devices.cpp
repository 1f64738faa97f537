#include "host/live/devices/audio_devices.hpp"

#include "graph/text/error.hpp"
#include "graph/text/words.hpp"
#include "host/live/devices/audio_stream.hpp"
#include "host/live/devices/pulse_server.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace luthier {
namespace {

std::optional<AudioDevice> pick_device(AudioDevices devices, const std::string& part, bool input) {
    if (part.empty())
        return find_device(devices, "", input);
    std::erase_if(devices, [&](const AudioDevice& device) {
        return (input ? device.inputs : device.outputs) == 0 || !name_contains(device.name, part);
    });
    std::ranges::stable_sort(devices, {}, &AudioDevice::kind);
    std::vector<std::string> names;
    for (const AudioDevice& device : devices) {
        if (lower_case(device.name) == lower_case(part))
            return device;
        if (device.kind == devices.front().kind)
            names.push_back(device.name);
    }
    if (names.size() > 1)
        throw Error(fmt::format("'{}' fits several devices; give more of the name:\n  {}", part,
                                join(names, "\n  ")));
    return devices.empty() ? std::nullopt : std::optional(devices.front());
}

/// ALSA's plugins for the sound servers record from the server's default source.
void mark_server_monitors(AudioDevices& devices) {
    const PulseServer server;
    const AudioDevices& theirs = server.state().devices;
    if (std::ranges::none_of(theirs, [](const AudioDevice& device) {
            return device.default_input && device.kind == AudioDevice::Kind::Monitor;
        }))
        return;
    AudioDevices monitors;
    for (AudioDevice& device : devices)
        if (device.inputs > 0 &&
            (name_contains(device.name, "default") || name_contains(device.name, "pulse") ||
             name_contains(device.name, "pipewire"))) {
            AudioDevice& monitor = monitors.emplace_back(device);
            monitor.kind = AudioDevice::Kind::Monitor;
            monitor.outputs = device.inputs = 0;
            monitor.default_output = device.default_input = false;
        }
    devices.insert(devices.end(), monitors.begin(), monitors.end());
}

} // namespace

bool name_contains(const std::string& name, const std::string& part) {
    return lower_case(name).find(lower_case(part)) != std::string::npos;
}

void no_such_device(const char* kind, const std::string& part) {
    throw Error(
        fmt::format("no audio {} has '{}' in its name; 'luthier devices' lists them", kind, part));
}

std::vector<std::string> audio_apis() {
    // Servers first: while one runs, it holds the hardware.
    std::vector<std::string> apis{"jack", "pulse", "alsa", "core"};
    std::erase_if(apis,
                  [](const std::string& api) { return api != "jack" && !has_rtaudio_api(api); });
    return apis;
}

AudioDevices list_audio_devices(const std::string& api) {
    if (api == "pulse")
        return PulseServer().state().devices;
    AudioDevices devices = list_rtaudio_devices(api);
    if (!devices.empty())
        mark_server_monitors(devices);
    return devices;
}

std::optional<AudioDevice> find_device(const AudioDevices& devices, const std::string& name,
                                       bool input) {
    std::optional<AudioDevice> first;
    for (const AudioDevice& device : devices) {
        if ((input ? device.inputs : device.outputs) == 0 ||
            (name.empty() ? device.kind != AudioDevice::Kind::Hardware : device.name != name))
            continue;
        if (input ? device.default_input : device.default_output)
            return device;
        if (!first)
            first = device;
    }
    return first;
}

std::optional<AudioChoice> choose_among(const std::string& api, const AudioDevices& devices,
                                        const AudioWishes& wishes) {
    const std::optional<AudioDevice> output = pick_device(devices, wishes.output, false);
    if (!output)
        return std::nullopt;
    const std::optional<AudioDevice> input = pick_device(devices, wishes.input, true);
    if (!input && !wishes.input.empty())
        no_such_device("input", wishes.input);
    return AudioChoice{api, *output, input};
}

} // namespace luthier

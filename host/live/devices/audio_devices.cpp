#include "host/live/devices/audio_devices.hpp"

#include "graph/text/error.hpp"
#include "graph/text/words.hpp"
#include "host/live/devices/audio_stream.hpp"

#include <fmt/core.h>

namespace luthier {
namespace {

std::optional<AudioDevice> pick_device(std::vector<AudioDevice> devices, const std::string& part,
                                       bool input) {
    std::erase_if(devices, [&](const AudioDevice& device) {
        return (input ? device.inputs : device.outputs) == 0 || !name_contains(device.name, part);
    });
    std::vector<std::string> names;
    for (const AudioDevice& device : devices) {
        const bool is_default = input ? device.default_input : device.default_output;
        if (part.empty() ? is_default : lower_case(device.name) == lower_case(part))
            return device;
        names.push_back(device.name);
    }
    if (!part.empty() && devices.size() > 1)
        throw Error(fmt::format("'{}' fits several devices; give more of the name:\n  {}", part,
                                join(names, "\n  ")));
    return devices.empty() ? std::nullopt : std::optional(devices.front());
}

[[noreturn]] void no_such_device(const char* kind, const std::string& part) {
    throw Error(
        fmt::format("no audio {} has '{}' in its name; 'luthier devices' lists them", kind, part));
}

} // namespace

bool name_contains(const std::string& name, const std::string& part) {
    return lower_case(name).find(lower_case(part)) != std::string::npos;
}

std::vector<std::string> audio_apis() {
    // Servers first: while one runs, it holds the hardware.
    std::vector<std::string> apis{"jack", "pulse", "alsa", "core"};
    std::erase_if(apis, [](const std::string& api) { return !has_audio_api(api); });
    return apis;
}

std::optional<AudioChoice> choose_among(const std::string& api,
                                        const std::vector<AudioDevice>& devices,
                                        const AudioWishes& wishes) {
    const std::optional<AudioDevice> output = pick_device(devices, wishes.output, false);
    if (!output)
        return std::nullopt;
    const std::optional<AudioDevice> input = pick_device(devices, wishes.input, true);
    if (!input && !wishes.input.empty())
        no_such_device("input", wishes.input);
    return AudioChoice{api, *output, input};
}

AudioChoice choose_audio(const AudioWishes& wishes) {
    const std::vector<std::string> apis =
        wishes.api.empty() ? audio_apis() : std::vector<std::string>{wishes.api};
    bool any_device = false;
    for (const std::string& api : apis) {
        const std::vector<AudioDevice> devices = list_audio_devices(api);
        if (const std::optional<AudioChoice> choice = choose_among(api, devices, wishes))
            return *choice;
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

} // namespace luthier

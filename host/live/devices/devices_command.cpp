#include "host/base/cli/command.hpp"
#include "host/live/devices/api_option.hpp"
#include "host/live/devices/audio_stream.hpp"
#include "host/live/devices/jack_link.hpp"
#include "host/live/devices/watchdog.hpp"

#include <fmt/core.h>

namespace luthier {
namespace {

/// Returns whether there are any.
bool print_audio_devices(const std::string& api) {
    const std::vector<AudioDevice> devices = list_audio_devices(api);
    fmt::print("Audio ({}):{}\n", api, devices.empty() ? " none" : "");
    for (const AudioDevice& device : devices)
        fmt::print("  {}: {} out, {} in, {} Hz{}{}\n", device.name, device.outputs, device.inputs,
                   device.rate, device.default_output ? ", default output" : "",
                   device.default_input ? ", default input" : "");
    return !devices.empty();
}

void print_midi_sources(const std::string& api, const std::vector<std::string>& sources) {
    fmt::print("MIDI ({}):{}\n", api, sources.empty() ? " none" : "");
    for (const std::string& source : sources)
        fmt::print("  {}\n", source);
}

void print_devices(const std::string& only) {
    bool any = false;
    std::vector<std::string> jack_sources;
    for (const std::string& api : only.empty() ? audio_apis() : std::vector{only}) {
        const bool found = print_audio_devices(api);
        any = any || found;
        if (api == "jack" && found)
            for (const JackSource& source : JackLink("luthier-devices").midi_sources())
                jack_sources.push_back(source.name);
    }
    if (only.empty() || only == "jack")
        print_midi_sources("jack", jack_sources);
    if (const std::string api = system_midi_api(); only != "jack" && !api.empty())
        print_midi_sources(api, MidiPorts(api, "luthier-devices", [](auto /*bytes*/) {}).sources());
    std::fflush(stdout);
    if (!any)
        fmt::print(stderr, "'luthier play' needs a sound server (PipeWire, PulseAudio or JACK) or "
                           "a sound card; 'luthier render' does not.\n");
}

int run_devices(const Arguments& arguments) {
    const std::string api = read_api_option(arguments);
    Watchdog().within(seconds_to_open, [&] { print_devices(api); });
    return 0;
}

Command describe_devices() {
    return {"devices",
            "List audio devices and MIDI sources",
            {api_option()},
            run_devices,
            "luthier devices --api jack"};
}

const Registration devices_registration{describe_devices};

} // namespace
} // namespace luthier

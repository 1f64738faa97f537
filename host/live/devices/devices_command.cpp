#include "host/base/cli/command.hpp"
#include "host/live/devices/api_option.hpp"
#include "host/live/devices/jack_client.hpp"
#include "host/live/devices/jack_devices.hpp"
#include "host/live/devices/midi_ports.hpp"
#include "host/live/devices/watchdog.hpp"

#include <fmt/core.h>

namespace luthier {
namespace {

void print_audio_devices(const std::string& api, const AudioDevices& devices) {
    fmt::print("Audio ({}):{}\n", api, devices.empty() ? " none" : "");
    for (const AudioDevice& device : devices)
        fmt::print("  {}: {} out, {} in, {} Hz{}{}{}\n", device.name, device.outputs, device.inputs,
                   device.rate, device.default_output ? ", default output" : "",
                   device.default_input ? ", default input" : "",
                   device.kind == AudioDevice::Kind::Hardware ? "" : ", only by name");
}

void print_midi_sources(const std::string& api, const std::vector<std::string>& sources) {
    fmt::print("MIDI ({}):{}\n", api, sources.empty() ? " none" : "");
    for (const std::string& source : sources)
        fmt::print("  {}\n", source);
}

void print_devices(const std::string& only, const JackClient* jack) {
    bool any = false;
    for (const std::string& api : only.empty() ? audio_apis() : std::vector{only}) {
        const AudioDevices devices = api != "jack" ? list_audio_devices(api)
                                     : jack != nullptr
                                         ? jack_devices(jack->audio_ports(), jack->rate())
                                         : AudioDevices{};
        print_audio_devices(api, devices);
        any = any || !devices.empty();
    }
    std::vector<std::string> jack_sources;
    if (jack != nullptr)
        for (const JackPort& port : jack->midi_ports())
            if (port.gives)
                jack_sources.push_back(port.name);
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
    Watchdog watchdog;
    std::unique_ptr<JackClient> jack;
    watchdog.within(seconds_to_answer, [&] {
        if (api.empty() || api == "jack")
            jack = JackClient::open("luthier-devices");
        print_devices(api, jack.get());
    });
    watchdog.closing(seconds_to_close, 0, [&] { jack.reset(); });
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

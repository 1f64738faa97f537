#include "host/live/devices/jack_devices.hpp"

#include "graph/hash.hpp"

#include <algorithm>
#include <utility>

namespace luthier {
namespace {

/// PipeWire's virtual microphones take sound at physical ports named input_*, and give it at ports
/// named capture_* that are not physical.
AudioDevice::Kind kind_of_port(const JackPort& port, std::string_view short_name) {
    if (port.gives && short_name.starts_with("monitor_"))
        return AudioDevice::Kind::Monitor;
    const bool is_hardware = port.gives ? port.physical || short_name.starts_with("capture_")
                                        : port.physical && !short_name.starts_with("input_");
    return is_hardware ? AudioDevice::Kind::Hardware : AudioDevice::Kind::Program;
}

/// A surround device may list its channels in any order.
void put_front_first(std::vector<std::string>& ports) {
    std::ranges::stable_sort(ports, {}, [](const std::string& port) {
        return port.ends_with("_FL") ? 0 : port.ends_with("_FR") ? 1 : 2;
    });
}

} // namespace

AudioDevices jack_devices(const std::vector<JackPort>& ports, int rate) {
    AudioDevices devices;
    bool has_input = false, has_output = false;
    for (const JackPort& port : ports) {
        const std::size_t colon = port.name.rfind(':');
        const AudioDevice::Kind kind = kind_of_port(port, port.name.substr(colon + 1));
        const std::string name =
            (kind == AudioDevice::Kind::Monitor ? "Monitor of " : "") + port.name.substr(0, colon);
        auto device = std::ranges::find_if(devices, [&](const AudioDevice& known) {
            return known.name == name && known.kind == kind;
        });
        if (device == devices.end())
            device = devices.insert(device, {.name = name, .rate = rate, .kind = kind});
        device->id += stir(0, port.id);
        (port.gives ? device->input_ports : device->output_ports).push_back(port.name);
        ++(port.gives ? device->inputs : device->outputs);
        if (kind == AudioDevice::Kind::Hardware &&
            !std::exchange(port.gives ? has_input : has_output, true))
            (port.gives ? device->default_input : device->default_output) = true;
    }
    for (AudioDevice& device : devices)
        put_front_first(device.output_ports);
    return devices;
}

} // namespace luthier

// Which sound systems and devices there are.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace luthier {

struct AudioDevice {
    /// Only hardware is taken unasked. A monitor gives back what an output plays.
    enum class Kind : std::uint8_t { Hardware, Program, Monitor };

    std::uint64_t id = 0; ///< differs when a device has gone and come back
    std::string name;
    int inputs = 0, outputs = 0, rate = 0;
    bool default_input = false, default_output = false;
    Kind kind = Kind::Hardware;
    std::vector<std::string> input_ports, output_ports; ///< under JACK

    bool operator==(const AudioDevice&) const = default;
};

using AudioDevices = std::vector<AudioDevice>;

/// What the user asked for. An empty text leaves the choice open.
struct AudioWishes {
    std::string api, output, input; ///< devices by part of their name
};

struct AudioChoice {
    std::string api;
    AudioDevice output;
    std::optional<AudioDevice> input;
};

/// The sound systems of this build, such as "jack", in the order in which they are tried.
std::vector<std::string> audio_apis();
/// Empty if the system is not running. Those of JACK come from jack_devices().
AudioDevices list_audio_devices(const std::string& api);

/// Picks among one system's devices; nothing if none fits. Throws Error if a name fits several,
/// or if the input's name fits none.
std::optional<AudioChoice> choose_among(const std::string& api, const AudioDevices& devices,
                                        const AudioWishes& wishes);
/// The device of exactly this name or, for an empty one, the default.
std::optional<AudioDevice> find_device(const AudioDevices& devices, const std::string& name,
                                       bool input);
[[noreturn]] void no_such_device(const char* kind, const std::string& part);

/// Whether `part` is in `name`, in any letter case.
bool name_contains(const std::string& name, const std::string& part);

} // namespace luthier

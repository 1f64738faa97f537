// What `play` and `devices` share.
#pragma once

#include "host/base/cli/command.hpp"
#include "host/live/devices/audio_devices.hpp"

namespace luthier {

inline Option api_option() {
    return {"--api", "NAME", "Use only this sound system: jack, pulse or alsa"};
}

/// Empty if the option is absent.
inline std::string read_api_option(const Arguments& arguments) {
    return arguments.has("--api") ? arguments.choice("--api", audio_apis()) : "";
}

} // namespace luthier

#pragma once

#include "host/live/devices/audio_devices.hpp"
#include "host/live/devices/jack_client.hpp"

namespace luthier {

/// Groups audio ports into devices. The first hardware is the default: JACK has only one, and
/// PipeWire lists its default first.
AudioDevices jack_devices(const std::vector<JackPort>& ports, int rate);

} // namespace luthier

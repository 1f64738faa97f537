#pragma once

namespace luthier {

/// Stops ALSA, JACK, RtAudio and RtMidi from printing at each system or device that is not there.
/// Their failures reach the user as our own messages.
void quiet_sound_libraries();

} // namespace luthier

// Which sound systems and devices there are.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace luthier {

struct AudioDevice {
    unsigned id = 0; ///< RtAudio's; it may change when devices come and go
    std::string name;
    int inputs = 0, outputs = 0, rate = 0;
    bool default_input = false, default_output = false;
};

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

/// Picks among one system's devices; nothing if none fits. Throws Error if a name fits several,
/// or if the input's name fits none.
std::optional<AudioChoice> choose_among(const std::string& api,
                                        const std::vector<AudioDevice>& devices,
                                        const AudioWishes& wishes);
/// Picks from the first system that has a fitting output. Throws Error, with advice.
AudioChoice choose_audio(const AudioWishes& wishes);

/// Whether `part` is in `name`, in any letter case.
bool name_contains(const std::string& name, const std::string& part);

} // namespace luthier

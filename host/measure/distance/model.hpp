// What every model of an instrument takes and gives: recorded notes in, one voice's YAML out.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace luthier::match {

struct RecordedNote {
    std::string name; ///< of its file, without the folder
    /// Mono at distance::rate, without a DC offset, at the file's level. They start at most 50 ms
    /// before the onset, and fill at least one cell.
    std::vector<float> samples;
    int key = 69;
    double pitch = 440;    ///< Hz, of the first partial
    int layer = 1;         ///< from 1, the softest of its key
    double velocity = 127; ///< 127 layer / the layers of its key
};

struct FitOptions {
    std::uint64_t seed = 1;
    int carriers = 0; ///< for FM; 0 takes as many as help
    /// Is told the share done, on the caller's thread. It may throw.
    std::function<void(double)> progress = [](double) {};
};

/// A parameter of the patch; or an input, where the voice is written as a part.
struct VoiceControl {
    std::string name;
    double value = 0, min = 0, max = 1;
    std::string unit, doc;
    int cc = -1; ///< the controller that moves it, by channel; -1 for none
};

/// The sound of one note. The patch around it adds level, pan and a limiter, and keeps the names
/// `level`, `sound`, `angle`, `left`, `right` and `ceiling` for itself.
struct FittedVoice {
    std::string summary; ///< such as "FM with 5 carriers"; it begins the patch's `doc`
    std::vector<VoiceControl> controls;
    /// The entries of `let` and of `nodes`, not indented, each line with its line feed. They may
    /// read `note.*` and the controls.
    std::string let, nodes;
    std::string out; ///< one mono expression, near -20 dB RMS at velocity 100
    int count = 32;  ///< notes at once
};

/// A model's fit. There is at least one note, and they are in the order of key and layer.
using ModelFit = FittedVoice (*)(const std::vector<RecordedNote>& notes, const FitOptions& options);

} // namespace luthier::match

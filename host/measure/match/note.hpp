// Reads a recorded note and finds its pitch, or says why it cannot be matched.
#pragma once

#include "host/measure/match/bands.hpp"

#include <optional>

namespace luthier::match {

constexpr double longest_note = 60;   ///< seconds
constexpr double shortest_note = 0.1; ///< seconds of sound
constexpr double lowest_f0 = 20, highest_f0 = 8000;

struct Note {
    std::string name;
    Sound sound; ///< without its DC offset
    double f0 = 0;
    Matrix bands;
    std::vector<std::string> warnings;

    [[nodiscard]] double seconds() const {
        return static_cast<double>(sound.samples.size()) / sound.rate;
    }
};

/// Both throw Error, with advice.
Note make_note(Sound sound, const std::string& name, std::optional<double> f0 = {});
Note read_note(const std::filesystem::path& path, std::optional<double> f0 = {});

} // namespace luthier::match

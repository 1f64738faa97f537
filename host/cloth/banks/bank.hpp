// Clip banks from recordings: nine clips of equal level, from dull to bright.
#pragma once

#include "host/measure/signal/level.hpp"

#include <filesystem>
#include <string>
#include <vector>

namespace luthier {

constexpr int bank_rate = 44100;
constexpr std::size_t bank_hop = bank_rate / 30;
constexpr std::size_t bank_columns = 9;
constexpr double bank_rms = 0.05;
constexpr int max_recording_seconds = 600; ///< of all recordings together

struct Recording {
    std::string name;
    std::vector<float> samples; ///< at bank_rate, without rumble
};

struct BankClip {
    std::vector<float> samples;
    double brightness = 0; ///< Hz
    std::string source;    ///< where it was cut, if from one place
};
using BankClips = std::vector<BankClip>;

/// Reads sound files as mono, and filters them. Throws Error, also for one that is silent.
std::vector<Recording> read_recordings(const std::vector<std::filesystem::path>& files);

/// Throws Error if the folder has sound files that would join the bank, or holds an input.
void check_bank_folder(const std::filesystem::path& folder,
                       const std::vector<std::filesystem::path>& inputs);
/// Writes 1.wav to 9.wav. None replaces an older file until all are written.
void write_bank(const std::filesystem::path& folder, const BankClips& bank);

} // namespace luthier

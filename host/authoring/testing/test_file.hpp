// A YAML test file as plain data. docs/testing.md describes the format.
#pragma once

#include "graph/patch/yaml.hpp"
#include "host/playback/options/note_text.hpp"

namespace luthier::testing {

constexpr int test_format = 1;
constexpr std::int64_t max_case_frames = 1 << 24;
constexpr std::int64_t max_case_samples = 1 << 26; ///< of all inputs and outputs together

struct Stimulus {
    enum class Kind : std::uint8_t { Impulse, Step, Sine, Noise, Samples, File };

    Kind kind = Kind::Impulse;
    double level = 1, freq = 0;
    std::int64_t start = 0, length = max_case_frames;
    std::vector<float> samples;
    std::filesystem::path file;
};

struct Change {
    std::int64_t frame;
    double value;
};

/// What a case gives to a node's input or a patch's parameter.
struct Assignment {
    const Yaml* yaml; ///< its key is the name; its value serves if nothing below does
    std::optional<Stimulus> stimulus; ///< for a word such as `noise`, only if the port is no choice
    std::vector<Change> changes;
};

struct Expectation {
    // clang-format off
    enum class Kind : std::uint8_t {
        Samples, File, Value, Gain, PhaseDelay, Amplitude, Pitch, Decay, Energy, Rms, Peak,
        Distance, Error, Warning
    };
    // clang-format on

    Kind kind = Kind::Samples;
    const Yaml* yaml = nullptr; ///< the measure's own entry
    std::string output;         ///< empty for the first
    std::int64_t from = 0, to = max_case_frames;
    std::optional<double> at;
    double low = 0, high = 0; ///< what passes; for Samples and File, `high` is the tolerance
    std::string wanted;       ///< the same in words; for Error and Warning, part of the message
    std::vector<double> samples;
    std::filesystem::path file; ///< for File, and the reference of Distance
};

struct Case {
    std::string name;
    Place place;
    const Yaml* node = nullptr; ///< one of these two is set
    const Yaml* patch = nullptr;
    double rate = 48000;
    std::optional<std::int64_t> length;
    std::uint64_t seed = 1;
    std::vector<Assignment> assignments;
    std::vector<Stimulus> input; ///< a patch's audio input, by channel
    std::vector<TypedNote> notes;
    std::filesystem::path song;
    std::vector<Expectation> expectations;
};

struct TestFile {
    std::shared_ptr<const Source> source;
    std::shared_ptr<const Yaml> yaml;
    std::vector<Case> cases;
};

/// Throws Error if the file cannot be read, or PatchError with every mistake in it.
TestFile read_test_file(const std::filesystem::path& path);

} // namespace luthier::testing

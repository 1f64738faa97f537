// Runs patches in the test's own process, with the built plugins.
#pragma once

#include "graph/engine/engine.hpp"
#include "graph/flatten/load.hpp"

namespace luthier::test {

const Library& library();

struct Take {
    double seconds = 1;
    std::vector<Event> events; ///< in any order
    std::vector<float> input;  ///< feeds every input channel, then silence
    int block = 128;
    LoadOptions load;
    EngineOptions engine;

    /// Adds a note. Velocity is 1 to 127; times are in seconds at `load.rate`.
    Take& note(double key, int velocity = 127, double start = 0, double length = 1e6);
    Take& set(const std::string& parameter, double value);
};

struct Played {
    std::vector<std::vector<float>> channels;
    EngineCounts counts;
    std::string notices;

    [[nodiscard]] const std::vector<float>& first() const { return channels.front(); }
};

/// `patch` is a path, an installed name, or (if it has a line break) the YAML itself.
std::shared_ptr<const Graph> load(const std::string& patch, const LoadOptions& options = {});
Played play(const std::string& patch, const Take& take = {});
/// Renders `take.seconds` more from an engine that is already running.
Played play(Engine& engine, const Take& take);

} // namespace luthier::test

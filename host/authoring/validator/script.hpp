// Seeded performances for a node, and what it makes of them.
#pragma once

#include "host/authoring/validator/setups.hpp"

#include <functional>

namespace luthier::validator {

/// What one lane is given for the length of one scene.
struct Part {
    std::map<std::string, double> controls;
    std::map<std::string, harness::Signal> signals;
    std::map<std::string, harness::List> lists;
    bool restart = false; ///< reset the lane first
    bool abandon = false; ///< then stop listening to it
    std::uint64_t seed = 0;
};

struct Scene {
    int frames = 0;
    std::vector<Part> lanes;
};

using Script = std::vector<Scene>;

/// Controls that jump and signals that are noisy or still, within the setup's bounds and different
/// in every lane. The first scene resets every lane.
Script make_script(const Setup& setup, std::uint64_t seed);

/// Sprinkles NaN, infinity and huge values over a part's signals.
void poison(Part& part);

/// Every output at every frame, by port and lane. A control is repeated for each frame.
using Recording = std::vector<std::vector<std::vector<double>>>;

/// Renders the frames of one scene, once its controls and signals are in place.
using Player = std::function<harness::Outputs(harness::Rig&, const Scene&)>;
harness::Outputs play_plainly(harness::Rig& rig, const Scene& scene);

Recording perform(harness::Rig& rig, const Script& script, const Player& player = play_plainly);

/// Throws Failure, beginning with `fault`, at the first difference in `lane`.
void require_same(const harness::Node& node, const Recording& expected, const Recording& actual,
                  const std::string& fault, int lane = harness::all_lanes);

} // namespace luthier::validator

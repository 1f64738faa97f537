// Tests one plugin through the real C ABI. Header-only: it needs no engine and no test framework.
//
//     using namespace luthier::harness;
//     Rig rig("loss_filter", {{"in", impulse()}, {"pole", 0.5}});
//     const Signal out = rig.run(100)["out"];
//     CHECK(gain(out, 0, rig.rate()) == Approx(1));
#pragma once

#include "luthier/harness/measure.hpp"
#include "luthier/harness/rig.hpp"

namespace luthier::harness {

/// Resets the node, strikes an input (the first by default) and records an output (likewise).
inline Signal impulse_response(Rig& rig, int frames, const std::string& input = "",
                               const std::string& output = "") {
    rig.reset();
    rig.feed(input.empty() ? rig.node().inputs.at(0).name : input, impulse());
    const Outputs outputs = rig.run(frames);
    return output.empty() ? outputs.first() : outputs[output];
}

} // namespace luthier::harness

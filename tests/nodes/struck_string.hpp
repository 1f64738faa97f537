// Hikichi and Osaka's three strings, and a hammer_contact wired to a string node.
#pragma once

#include "luthier/harness.hpp"

namespace struck_string {
using namespace luthier::harness;

/// `inputs` with some values replaced or added.
inline Inputs with(const Inputs& inputs, Inputs changes) {
    changes.insert(inputs.begin(), inputs.end());
    return changes;
}

struct Instrument {
    Inputs string, hammer;
};

inline Instrument table_row(double length, double radius, double density, double tension,
                            double young, double b1, double b3, int intervals, double exponent) {
    return {{{"length", length},
             {"radius", radius},
             {"density", density},
             {"tension", tension},
             {"young", young},
             {"b1", b1},
             {"b3", b3},
             {"intervals", intervals}},
            {{"velocity", 10}, {"mass", 2.97e-3}, {"stiffness", 4.5e9}, {"exponent", exponent}}};
}

constexpr int nylon = 0, piano = 1, steel = 2;

inline Instrument table(int which) {
    if (which == nylon)
        return table_row(0.6135, 0.39e-3, 1120, 55.2, 2.5e7, 0.5, 3.5e-8, 91, 3.5);
    if (which == piano)
        return table_row(0.62, 0.5e-3, 8070, 667, 2e11, 0.5, 6.25e-9, 69, 2.5);
    return table_row(0.6135, 0.252e-3, 7860, 162, 2e11, 0.8, 3e-9, 80, 3.5);
}

struct Strike {
    Signal force, out;
    int single_steps = 0; ///< frames before the hammer let the loop run in blocks
    bool warned = false;

    /// The first frame without force.
    [[nodiscard]] int release() const {
        return static_cast<int>(std::ranges::find(force, 0.0F) - force.begin());
    }
};

inline Strike strike(const Instrument& instrument, int frames, double rate = 48000,
                     const std::string& node = "fd_string") {
    Rig string(node, instrument.string, {.rate = rate, .block = 512});
    Rig hammer("hammer_contact",
               with(instrument.hammer, {{"compliance", string.control("compliance")}}),
               {.rate = rate});
    Strike made{.warned = !string.warnings().empty()};
    for (; made.single_steps < frames && hammer.lookahead() == 1; ++made.single_steps) {
        made.force.push_back(hammer.produce(1).first()[0]);
        string.feed(string.node().inputs.front().name, {made.force.back()});
        const Outputs moved = string.run(1);
        made.out.push_back(moved["out"][0]);
        hammer.feed("free", moved["free"]);
        hammer.consume(1);
    }
    const Signal rest = string.run(frames - made.single_steps)["out"];
    made.out.insert(made.out.end(), rest.begin(), rest.end());
    made.force.resize(made.out.size());
    return made;
}

} // namespace struck_string

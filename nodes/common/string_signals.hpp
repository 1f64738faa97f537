// The signals of a string node, for a run of frames.
#pragma once

#include <luthier/node.hpp>

namespace luthier::sdk {
inline namespace LUTHIER_ISA {

/// A string node's first input, and its first three outputs in this order.
namespace string_port {
constexpr Port force = signal("force", "Force at position").in("N").required();
constexpr Port out = signal("out", "Displacement at pickup").in("m");
constexpr Port free =
    signal("free", "Displacement at position after the next frame, if that has no force").in("m");
constexpr Port bridge = signal("bridge", "Sideways pull of the tension on the far end").in("N");
} // namespace string_port

/// Which of those outputs anything reads. The others may stay unwritten.
struct UsedOutputs {
    bool out, free, bridge;

    static UsedOutputs of(const Setup& setup) {
        return {setup.is_used(0), setup.is_used(1), setup.is_used(2)};
    }

    [[nodiscard]] constexpr bool cover(UsedOutputs other) const {
        return (out || !other.out) && (free || !other.free) && (bridge || !other.bridge);
    }
};

struct StringSignals {
    Input<float> force;
    float *out, *free, *bridge;
    int frames;
    UsedOutputs used;

    static StringSignals of(const Block<float>& block, UsedOutputs used) {
        return {block.input(0),  block.output(0), block.output(1),
                block.output(2), block.frames,    used};
    }

    /// `count` frames, starting `first` frames into this run.
    [[nodiscard]] StringSignals part(int first, int count) const {
        const Input<float> later{force.samples + first * force.stride, force.stride};
        return {later, out + first, free + first, bridge + first, count, used};
    }

    /// Whether any frame has a force.
    [[nodiscard]] bool forced() const {
        int any = 0;
        for (int n = 0, count = force.steady() ? 1 : frames; n < count; ++n)
            any |= force.samples[n] != 0 ? 1 : 0;
        return any != 0;
    }
};

} // namespace LUTHIER_ISA
} // namespace luthier::sdk

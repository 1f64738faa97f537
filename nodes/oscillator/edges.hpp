// Two periodic waves with the treble above half the rate taken out. With e the time from the
// nearest edge, from -1/2 to 1/2 of a period:
//
//     saw(e)      = 2 e - sign(e) = -2 / pi sum sin(2 pi k e) / k
//     parabola(e) = e^2 - |e|     = 1 / pi^2 sum cos(2 pi k e) / k^2, apart from a constant
//
// Neither form has a memory, so a wave may start anywhere, stand still or run backwards.
#pragma once

#include "../common/turns.hpp"

namespace edges {
inline namespace LUTHIER_ISA {
using namespace luthier::sdk;

/// Frames on each side of an edge that are rounded.
constexpr float reach = 4;
/// The pace, in periods per frame, above which the rounding of two edges would overlap.
constexpr float fastest_rounded = 0.5F / reach;

/// The left-hand forms, with sign(e) replaced by the step response of a lowpass filter:
///
///     step(x) = x (1 + q0 v + q1 v^2 + ...),   v = 1 - x^2,   x = frames from the edge / reach
///
/// The q are a minimax fit. The filter is flat within 0.2 dB up to 0.3 of the rate, and 52 dB down
/// from 0.637 of it, which is what folds to 16 kHz at 44.1 kHz.
template <class Sample>
class Rounded {
public:
    explicit Rounded(Sample pace)
        : span_(max(reach * pace, splat<Sample>(1e-9F))), scale_(1.0F / span_) {}

    [[nodiscard]] Sample saw(Sample e) const {
        const Sample x = clamp(e * scale_, -1.0F, 1.0F);
        const Sample v = mul_add(-x, x, splat<Sample>(1));
        return mul_add(-x, polynomial(v, 1, q[0], q[1], q[2], q[3], q[4], q[5], q[6], q[7]), e + e);
    }

    /// |e| is replaced by the integral of the step.
    [[nodiscard]] Sample parabola(Sample e) const {
        const Sample x = min(magnitude(e) * scale_, splat<Sample>(1));
        const Sample v = mul_add(-x, x, splat<Sample>(1));
        const Sample dip = v * polynomial(v, 0.5F, q[0] / 4, q[1] / 6, q[2] / 8, q[3] / 10,
                                          q[4] / 12, q[5] / 14, q[6] / 16, q[7] / 18);
        return mul_add(e, e, mul_add(span_, dip, -max(magnitude(e), span_)));
    }

private:
    static constexpr float q[] = {0.500158F,   0.836583F,   -5.443807F,   30.977106F,
                                  -91.870788F, 152.382004F, -137.662794F, 56.25726F};
    Sample span_, scale_;
};

/// The right-hand forms, for a pace above fastest_rounded, where at most three partials fit. They
/// fade out towards half the rate much as Rounded's do.
template <class Sample>
class Summed {
public:
    explicit Summed(Sample pace) : pace_(pace) {}

    [[nodiscard]] Sample saw(Sample e) const {
        return sum(e, 0, [](float k) { return static_cast<float>(-2 / pi) / k; });
    }

    [[nodiscard]] Sample parabola(Sample e) const {
        return sum(e, 0.25F, [](float k) { return static_cast<float>(1 / (pi * pi)) / (k * k); });
    }

private:
    template <class Level>
    Sample sum(Sample e, float shift, Level level) const {
        const auto partial = [&](float k) {
            const Sample fade = clamp(3.2F - 6.4F * k * pace_, 0.0F, 1.0F);
            return level(k) * fade * sine_of_turns(wrapped(k * e + shift));
        };
        return partial(1) + partial(2) + partial(3);
    }

    Sample pace_;
};

} // namespace LUTHIER_ISA
} // namespace edges

// A mass behind a felt that stores the energy Phi(u) = stiffness u^(p + 1) / (p + 1) when it is
// compressed by u > 0. The force of step n is the felt's change of energy per change of
// compression,
//
//     F = (Phi(u[n + 1]) - Phi(u[n - 1])) / (u[n + 1] - u[n - 1])
//     u[n + 1] = u_free - compliance F
//
// so the contact neither makes nor loses energy, however stiff it is. u_free is the compression
// that would follow without force, and the compliance is that of hammer and target together.
#pragma once

#include <luthier/node.hpp>

#include <cmath>

namespace luthier::sdk {
inline namespace LUTHIER_ISA {

/// The inputs that describe a hammer. A node lists them together and in this order.
namespace hammer_port {
constexpr Port velocity =
    control("velocity", "Speed at the moment of impact").in("m/s").range(0, 1000).preset(1);
constexpr Port mass =
    control("mass", "The hammer's mass").in("kg").range(1e-6, 100).preset(2.97e-3);
constexpr Port stiffness = control("stiffness", "K in force = K compression^exponent")
                               .in("N/m^exponent")
                               .range(1, 1e20)
                               .preset(4.5e9);
constexpr Port exponent =
    control("exponent", "Above 1, the felt hardens under pressure").range(1, 6).preset(2.5);
} // namespace hammer_port

struct Hammer {
    double stiffness, exponent;
    double recoil;      ///< metres that one newton takes from the hammer's stride
    double compliance;  ///< recoil, plus the same for the target
    double position;    ///< metres past the target's place of rest
    double stride;      ///< metres per step
    double before, now; ///< compression at steps n - 1 and n
    double force;
    int steps;

    /// Takes the inputs that begin at `first`. The velocity counts until the first step.
    void set(const Update& controls, int first, double target_compliance) {
        const double* inputs = controls.inputs + first;
        if (steps == 0) {
            stride = inputs[0] / controls.rate;
            before = -stride;
        }
        recoil = 1 / (inputs[1] * controls.rate * controls.rate);
        stiffness = inputs[2];
        exponent = inputs[3];
        compliance = recoil + target_compliance;
    }

    /// Starts a strike at `place`, with the felt just touching. It thus brings no energy but that
    /// of its speed, however the target moves.
    void launch(double place, double first_stride) {
        position = place;
        stride = first_stride;
        before = -stride;
        now = force = 0;
        steps = 0;
    }

    /// One step against a target that would be at `free` after it. Returns the force in newtons.
    float strike(float free) {
        const double u_free = position + stride - free;
        double u = u_free;
        if (u_free > 0 || before > 0)
            u = solve(u_free);
        else
            force = 0;
        const auto sent = static_cast<float>(force);
        stride -= recoil * sent; // the hammer feels exactly the force that its target is sent
        position += stride;
        before = now;
        now = u;
        ++steps;
        return sent;
    }

private:
    [[nodiscard]] double felt(double u) const {
        return u > 0 ? stiffness * std::pow(u, exponent) : 0;
    }

    /// Sets `force` and returns u[n + 1]. F is convex in it, so Newton's method always converges:
    /// in about three rounds from the last force, and in dozens if the felt is as hard as glass.
    double solve(double u_free) {
        const double stored = felt(before) * before / (exponent + 1);
        double u = u_free - compliance * force;
        for (int round = 0; round < 200; ++round) {
            const double span = u - before;
            double slope = 0;
            if (std::abs(span) > 1e-6 * std::abs(before)) {
                const double pressure = felt(u);
                force = (pressure * u / (exponent + 1) - stored) / span;
                slope = (pressure - force) / span;
            } else { // the quotient would cancel
                force = felt(before + span / 2);
                slope = force > 0 ? exponent * force / (u + before) : 0;
            }
            const double change = (u_free - u - compliance * force) / (1 + compliance * slope);
            // A step that all but cancels u would leave only its rounding error.
            u = std::abs(u + change) < 1e-9 * std::abs(u) ? 1e-9 * u : u + change;
            force = max(force + slope * change, 0.0);
            if (!(std::abs(change) > 1e-7 * std::abs(u)))
                break;
        }
        return u;
    }
};

} // namespace LUTHIER_ISA
} // namespace luthier::sdk

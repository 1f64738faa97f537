// A felt hammer that meets its target at the start of each note, or at each trigger:
//
//     mass position_tt = -F,    F = stiffness (position - target)^exponent while that is positive
//
// in the energy-conserving form of common/hammer.hpp. The target is any linear resonator that can
// tell where it will be after one more frame without force, and how far a newton would move it.
#include "common/hammer.hpp"

namespace {
using namespace luthier::sdk;

template <class Sample>
struct HammerContact {
    static constexpr const char* type = "hammer_contact";
    static constexpr const char* doc =
        "Felt hammer that strikes a resonator once per note or trigger, conserving energy. Their "
        "loop runs sample by sample until the hammer has left or is cut off, then in whole blocks. "
        "A trigger that is a signal keeps it sample by sample; control(x) does not.";
    static constexpr bool varying_lookahead = true;

    enum { Free, Compliance, Velocity, Cutoff = Velocity + 4, Trigger };
    static constexpr Port inputs[] = {
        signal("free", "Where the target will be after the next frame, if that has no force")
            .in("m")
            .required()
            .delayed(),
        control("compliance", "How far a force moves the target within one frame")
            .in("m/N")
            .range(0, unbounded)
            .required(),
        hammer_port::velocity,
        hammer_port::mass,
        hammer_port::stiffness,
        hammer_port::exponent,
        modulated("cutoff",
                  "How long after the impact the force is cut off; during contact, that is a pluck")
            .in("s")
            .range(0, 100)
            .preset(1),
        modulated("trigger", "Strikes, wherever the target then is, each time this rises above 0; "
                             "if not given, at the note's start")
            .preset(1),
    };
    enum { Force };
    static constexpr Port outputs[] = {signal("force", "Force on the target").in("N")};

    struct Settings {
        bool sudden; ///< a strike may come in any frame, unannounced by update()
        explicit Settings(const Setup& setup) : sudden(setup[Trigger].is_signal != 0) {}
    };

    struct Flight {
        Hammer hammer;
        double rate, velocity;
        float free;  ///< the target's last word
        float reach; ///< the farthest that the target has strayed
        bool flying;
        bool pressed, was_pressed; ///< the trigger at the last update, and in the last frame

        float next(bool trigger, float cutoff) {
            if (!std::exchange(was_pressed, trigger) && trigger) {
                hammer.launch(free, velocity / rate);
                reach = 0;
                flying = true;
            }
            // The allowance lets a cutoff of whole frames survive its rounding to float.
            flying = flying && hammer.steps + 1 <= cutoff * rate * (1 + 1e-6);
            if (!flying)
                return 0;
            const float force = hammer.strike(free);
            reach = max(magnitude(free), reach);
            flying = !(force == 0 && hammer.stride <= 0 && hammer.position <= -2 * reach);
            return force;
        }
    };
    Flight flights[lanes<Sample>];

    void reset(const Reset& lane) { flights[lane.lane] = {}; }

    void update(const Update& controls) {
        Flight& flight = flights[controls.lane];
        flight.rate = controls.rate;
        flight.velocity = controls[Velocity];
        flight.pressed = controls[Trigger] > 0;
        flight.hammer.set(controls, Velocity, controls[Compliance]);
    }

    [[nodiscard]] std::uint32_t lookahead(const Block<Sample>& block,
                                          const Settings& settings) const {
        for (int k = 0; k < lanes<Sample>; ++k) {
            const Flight& flight = flights[k];
            const bool may_strike = settings.sudden || (flight.pressed && !flight.was_pressed);
            if (block.is_active(k) && (flight.flying || may_strike))
                return 1;
        }
        return LUTHIER_UNLIMITED;
    }

    void produce(const Block<Sample>& block) {
        Sample* force = block.output(Force);
        for (int n = 0; n < block.frames; ++n)
            force[n] = Sample{};
        for (int k = 0; k < lanes<Sample>; ++k)
            if (block.is_active(k))
                set_lane(force[0], k,
                         flights[k].next(get_lane(block.input(Trigger)[0], k) > 0,
                                         get_lane(block.input(Cutoff)[0], k)));
    }

    void consume(const Block<Sample>& block) {
        const Sample free = block.input(Free)[block.frames - 1];
        for (int k = 0; k < lanes<Sample>; ++k)
            flights[k].free = get_lane(free, k);
    }
};

} // namespace

LUTHIER_NODE(HammerContact)

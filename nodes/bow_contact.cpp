// A bow that presses on its target with `force` and moves across it at `velocity`. While the two
// stick together, the friction is whatever keeps them so, up to static_friction * force. While the
// bow slips ahead at the speed s,
//
//     friction = force (sliding + (static - sliding) knee / (knee + s))
//
// The target answers within the frame: s = lead - admittance friction, where `lead` is the bow's
// speed over the target's without friction. Together that is a quadratic in s. Where sticking and
// slipping both fit, the contact keeps doing what it did, as McIntyre and Woodhouse found it must.
#include <luthier/node.hpp>

namespace {
using namespace luthier::sdk;

template <class Sample>
struct BowContact {
    static constexpr const char* type = "bow_contact";
    static constexpr const char* doc =
        "Bow that sticks to a resonator and slips on it, solved within the sample. Their loop runs "
        "sample by sample.";

    enum { Free, Compliance, Force, Velocity, Static, Sliding, Knee };
    static constexpr Port inputs[] = {
        signal("free", "Where the target will be after the next frame, if that has no force")
            .in("m")
            .required()
            .delayed(),
        control("compliance", "How far a force moves the target within one frame")
            .in("m/N")
            .range(0, unbounded)
            .required(),
        modulated("force", "How hard the bow presses; 0 lifts it").in("N").range(0, 1e4).preset(1),
        modulated("velocity", "The bow's speed, of either sign")
            .in("m/s")
            .range(-100, 100)
            .preset(0.2),
        control("static_friction", "Most friction for a newton of force").range(0, 10).preset(0.8),
        control("sliding_friction", "The same in a fast slip; held to static_friction at most")
            .range(0, 10)
            .preset(0.3),
        control("knee", "Speed of slip at which the friction is halfway between the two")
            .in("m/s")
            .range(1e-4, 100)
            .preset(0.1),
    };
    enum { Friction, Slip };
    static constexpr Port outputs[] = {
        signal("friction", "Force on the target").in("N"),
        signal("slip", "The bow's speed over the target's; exactly 0 while they stick").in("m/s"),
    };

    Sample rate, compliance, sliding, drop, knee;
    Sample free;  ///< the target's last word
    Sample place; ///< where the target is
    Sample slip;

    void reset(const Reset& lane) {
        for (Sample* motion : {&free, &place, &slip})
            lane.set(*motion, 0);
    }

    void update(const Update& controls) {
        const double least = min(controls[Sliding], controls[Static]);
        controls.set(rate, controls.rate);
        controls.set(compliance, clamp(controls[Compliance], 1e-20, 1e6));
        controls.set(sliding, least);
        controls.set(drop, controls[Static] - least);
        controls.set(knee, controls[Knee]);
    }

    [[nodiscard]] int lookahead(const Block<Sample>& /*block*/) const { return 1; }

    void produce(const Block<Sample>& block) {
        const Sample force = max(block.input(Force)[0], Sample{});
        const Sample admittance = compliance * rate;
        const Sample lead = block.input(Velocity)[0] - (free - place) * rate;
        const Sample sign = lead < 0.0F ? splat<Sample>(-1) : splat<Sample>(1);

        // Both in m/s: the lead that sliding friction leaves, and what static friction takes more.
        const Sample excess = sign * lead - admittance * force * sliding;
        const Sample grip = admittance * force * drop;
        const Sample square = (excess + knee) * (excess + knee) - 4.0F * grip * knee;
        const Sample speed =
            max(0.5F * (excess - knee + square_root(max(square, Sample{}))), Sample{});
        const auto slips = excess > grip || (sign * slip > 0.0F && square >= 0.0F && speed > 0.0F);

        const Sample friction =
            slips ? sign * force * (sliding + drop * knee / (knee + speed)) : lead / admittance;
        place = free + compliance * friction;
        block.output(Friction)[0] = friction;
        block.output(Slip)[0] = slip = slips ? sign * speed : Sample{};
    }

    void consume(const Block<Sample>& block) { free = block.input(Free)[0]; }
};

} // namespace

LUTHIER_NODE(BowContact)

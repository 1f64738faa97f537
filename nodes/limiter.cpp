// A peak limiter without latency. `level` jumps to each new peak of the input or the side signal,
// waits, and then falls exponentially. Above the knee it is bent towards the ceiling:
//
//     over = level - knee,   room = ceiling - knee
//     gain = (knee + room * over / (room + over)) / level
//
// The wait outlasts half a cycle of the lowest tones, so a steady tone gets a steady gain.
#include <luthier/node.hpp>

#include <cmath>
#include <initializer_list>

namespace {
using namespace luthier::sdk;

template <class Sample>
struct Limiter {
    static constexpr const char* type = "limiter";
    static constexpr Fusing fusing = Fusing::ByRun;
    static constexpr const char* doc =
        "Keeps a signal under a ceiling, without latency. Below 0.7 of the ceiling it changes "
        "nothing. To link a stereo pair, give one channel to `in` and the other to `side`, and "
        "multiply that other by `gain`.";

    enum { In, Ceiling, Release, Side };
    static constexpr Port inputs[] = {
        signal("in", "Signal to limit").required(),
        control("ceiling", "Greatest amplitude of the output").range(1e-6, 1e6).preset(0.99),
        control("release", "Time in which the level it follows falls to 1/e, after a wait of 25 ms")
            .in("s")
            .range(0.001, 5)
            .preset(0.2),
        signal("side", "A second signal to follow; the louder of the two sets the gain"),
    };
    enum { Out, Gain };
    static constexpr Port outputs[] = {
        signal("out", "The input times gain"),
        signal("gain", "The gain applied").range(0, 1),
    };

    static constexpr double knee_share = 0.7;
    static constexpr double wait_seconds = 0.025;
    static constexpr double rounding_margin = 1e-6;
    static constexpr float same_peak = 0.98F; // sampling makes a tone's peaks differ a little

    Sample knee, room, fall, wait;
    Sample level, waiting;

    void reset(const Reset& lane) {
        lane.set(level, 0);
        lane.set(waiting, 0);
    }

    void update(const Update& controls) {
        controls.set(knee, knee_share * controls[Ceiling]);
        controls.set(room, (1 - knee_share - rounding_margin) * controls[Ceiling]);
        controls.set(fall, std::expm1(-1 / (controls[Release] * controls.rate)));
        controls.set(wait, wait_seconds * controls.rate);
    }

    [[nodiscard]] Sample bent_level() const {
        const Sample over = level - knee;
        return knee + room * (over / (room + over));
    }

    /// Whether the loop below would change neither the signal nor the state, as is usual.
    [[nodiscard]] bool rests(const Block<Sample>& block) const {
        const auto bits = [](Sample x) { return reinterpret<Int<Sample>>(magnitude(x)); };
        Int<Sample> most{}; // sizes compare like their bits, and integers vectorise along time
        for (const Input<Sample>& input : {block.input(In), block.input(Side)})
            for (int n = 0, count = input.steady() ? 1 : block.frames; n < count; ++n)
                most = max(most, bits(input.samples[n]));
        const auto calm = (most < bits(same_peak * knee)) & (level == knee) & (waiting == 0.0F);
        for (int k = 0; k < lanes<Sample>; ++k)
            if (!get_lane(calm, k))
                return false;
        return true;
    }

    void process(const Block<Sample>& block) {
        const auto in = block.input(In);
        const auto side = block.input(Side);
        Sample* out = block.output(Out);
        Sample* gain = block.output(Gain);
        const auto one = splat<Sample>(1);
        if (rests(block)) {
            for (int n = 0; n < block.frames; ++n)
                out[n] = in[n];
            for (int n = 0; n < block.frames; ++n)
                gain[n] = one;
            return;
        }
        for (int n = 0; n < block.frames; ++n) {
            const Sample peak = max(magnitude(side[n]), magnitude(in[n]));
            const Sample fallen = waiting > 0.0F ? level : mul_add(fall, level, level);
            waiting = peak >= same_peak * level ? wait : max(waiting - 1.0F, Sample{});
            level = max(max(peak, fallen), knee);
            gain[n] = level > knee ? min(bent_level() / level, one) : one;
            out[n] = gain[n] * in[n];
        }
    }
};

} // namespace

LUTHIER_NODE(Limiter)

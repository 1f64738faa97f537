// A stiff, lossy string with hinged ends, by finite differences:
//
//     y_tt = c^2 y_xx - (young radius^2 / 4 density) y_xxxx - 2 b1 y_t + 2 b3 y_ttt + force / mu
//
// with mu = density pi radius^2 and c^2 = tension / mu, in SI units. The state runs one force-free
// step ahead: each frame adds its force to that step, reads the outputs and steps again. So `free`
// costs nothing, and a hammer can solve for its next force exactly.
#include "common/grid_string.hpp"
#include "common/string_glide.hpp"

namespace {
using namespace luthier::sdk;

/// Each grid reads the string a little differently, so a change of grid would make an output jump.
/// This carries the difference on as a mode at the string's pitch, which dies in a millisecond.
struct GridSeam {
    static constexpr double decay_rate = 3000; ///< 1/s

    Motion gap;
    float spring, loss;
    int frames_left;

    void add(Motion before, Motion after, double freq, double rate) {
        const double r = std::exp(-decay_rate / rate), half = std::sin(pi * freq / rate);
        spring = static_cast<float>((1 - r) * (1 - r) + 4 * r * half * half);
        loss = static_cast<float>(1 - r * r);
        gap = {gap.y + (before.y - after.y), gap.v + (before.v - after.v)};
        frames_left = static_cast<int>(20 * rate / decay_rate) + 1;
    }

    void cover(float* output, int frames) {
        for (int n = 0; n < frames && frames_left > 0; ++n) {
            output[n] += gap.y;
            gap.v -= loss * gap.v + spring * gap.y;
            gap.y += gap.v;
            if (--frames_left == 0)
                gap = {};
        }
    }
};

struct FdString {
    static constexpr const char* type = "fd_string";
    static constexpr Fusing fusing = Fusing::Never;
    static constexpr const char* doc =
        "Stiff, lossy string in physical units, by finite differences. It picks the finest stable "
        "grid unless given one. To strike it, wire free and compliance to a hammer_contact.";

    enum { Force, Length, MaxIntervals = Length + 10, Pickup };
    static constexpr Port inputs[] = {
        string_port::force,    string_port::length,    string_port::radius,
        string_port::density,  string_port::tension,   string_port::young,
        string_port::b1,       string_port::b3,        string_port::tune,
        string_port::position, string_port::intervals, string_port::max_intervals,
        string_port::pickup,
    };
    enum { Out, Free, Bridge, Compliance, Freq, Inharmonicity, Grid, Limit };
    static constexpr Port outputs[] = {
        string_port::out,
        string_port::free,
        string_port::bridge,
        string_port::compliance,
        string_port::freq,
        string_port::inharmonicity,
        control("grid", "Intervals in use").range(2, 8192),
        control("limit", "Stability bound on the intervals").range(0, unbounded),
    };

    struct Settings {
        UsedOutputs used;

        explicit Settings(Setup& setup) : used(UsedOutputs::of(setup)) {
            setup.reserve(StiffString::floats_for(setup[MaxIntervals].value));
        }
    };

    GridString string;
    StringGlide glide;
    GridSeam out_seam, bridge_seam;
    double pickup, compliance;

    void reset(const Reset& /*lane*/) { *this = {}; }

    void update(const Update& controls) {
        const auto given = StringInputs::from(controls, Length);
        const StringGrid grid = plan_grid(given, controls.rate);
        if (grid.warning != nullptr)
            controls.warn(grid.warning);
        pickup = controls[Pickup];
        compliance = compliance_at(given.position, grid);
        glide.aim(given, controls.rate, string.sounding);
        follow_glide(controls.memory);
        controls.output(Compliance, compliance);
        controls.output(Freq, grid.fundamental);
        controls.output(Inharmonicity, grid.inharmonicity);
        controls.output(Grid, grid.intervals);
        controls.output(Limit, grid.limit);
    }

    [[gnu::noinline]] void follow_glide(float* memory) {
        StringGrid grid = plan_grid(glide.now, glide.rate);
        if (const double own = compliance_at(glide.now.position, grid); own > 0)
            grid.give *= compliance / own; // on the way, a force acts as `compliance` told it
        const bool jumps = string.sounding && grid.intervals != string.intervals;
        const Motion out = jumps ? string.out(memory) : Motion{};
        const Motion bridge = jumps ? string.bridge(memory) : Motion{};
        string.set(grid, glide.now.position, pickup, memory);
        string.set_pull(glide.pull);
        if (jumps) {
            out_seam.add(out, string.out(memory), grid.fundamental, glide.rate);
            bridge_seam.add(bridge, string.bridge(memory), grid.fundamental, glide.rate);
        }
    }

    void process(const Block<float>& block, const Settings& settings) {
        const auto signals = StringSignals::of(block, settings.used);
        for (int n = 0, count = 0; n < block.frames; n += count) {
            count = glide.frames_left > 0 ? 1 : block.frames - n;
            if (glide.frames_left > 0) {
                const bool moved = glide.advance();
                string.set_pull(glide.pull);
                if (moved)
                    follow_glide(block.memory);
            }
            const StringSignals part = signals.part(n, count);
            string.run(part, block.memory);
            if (settings.used.out)
                out_seam.cover(part.out, count);
            if (settings.used.bridge)
                bridge_seam.cover(part.bridge, count);
        }
    }
};

} // namespace

LUTHIER_ONE_LANE_NODE(FdString)

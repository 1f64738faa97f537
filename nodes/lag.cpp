// A one-pole smoother:
//
//     out[n] = in[n] + pole (out[n - 1] - in[n]),   pole = 0.1^(1 / (time rate))
//
// The state is the gap between output and input. That shrinks all the way to 0, whereas an output
// kept as a float would stall short of its goal: by 0.6% with a time of 10 s.
#include <luthier/node.hpp>

#include <cmath>

namespace {
using namespace luthier::sdk;

template <class Sample>
struct Lag {
    static constexpr const char* type = "lag";
    static constexpr const char* doc =
        "Follows its input smoothly, and arrives exactly. Use it to glide between held values, or "
        "on abs(x) to follow a level.";

    enum { In, Time, Initial };
    static constexpr Port inputs[] = {
        signal("in", "Signal to follow").required(),
        control("time", "In which it goes nine tenths of the way; 0 follows at once")
            .in("s")
            .range(0, 100)
            .preset(0.01),
        control("initial", "Where it starts from; if not given, it starts at the input")
            .range(-1e6, 1e6),
    };
    static constexpr Port outputs[] = {signal("out", "The smoothed signal")};

    struct Settings {
        bool has_initial;
        explicit Settings(const Setup& setup) : has_initial(setup[Initial].given != 0) {}
    };

    Sample closing; ///< 1 - pole
    Sample gap, last_in;
    Sample started;

    void reset(const Reset& lane) {
        lane.set(gap, 0);
        lane.set(started, 0);
    }

    void update(const Update& controls) {
        const double frames = max(controls[Time] * controls.rate, 1e-3);
        controls.set(closing, -std::expm1(std::log(0.1) / frames));
        if (controls.get(started) == 0)
            controls.set(last_in, controls[Initial]);
    }

    void process(const Block<Sample>& block, const Settings& settings) {
        const auto in = block.input(In);
        Sample* out = block.output(0);
        if (!settings.has_initial)
            last_in = started == 0.0F ? in[0] : last_in;
        started = splat<Sample>(1);
        for (int n = 0; n < block.frames; ++n) {
            gap += last_in - in[n];
            gap = mul_add(-closing, gap, gap);
            last_in = in[n];
            out[n] = in[n] + gap;
        }
    }
};

} // namespace

LUTHIER_NODE(Lag)

// A gain that glides:
//
//     out[n] = gain * in[n]
#include "common/glide.hpp"

namespace {
using namespace luthier::sdk;

template <class Sample>
struct GlidingGain {
    static constexpr const char* type = "gliding_gain";
    static constexpr Fusing fusing = Fusing::ByRun;
    static constexpr const char* doc =
        "Multiplies by a control, and glides when that jumps. Use it for a gain that follows "
        "note.pan, note.pressure or note.timbre, whose steps would otherwise click.";

    enum { In, Gain, Smooth };
    static constexpr Port inputs[] = {
        signal("in", "Signal to scale").required(),
        control("gain", "Factor; a new note starts at it").range(-1e6, 1e6).preset(1),
        smoothing::smooth_input("Time in which it glides nine tenths of the way to a new gain; 0 "
                                "jumps")
            .preset(0.01),
    };
    enum { Out };
    static constexpr Port outputs[] = {signal("out", "Scaled signal")};

    Sample gain;
    smoothing::Glide<Sample> glide;

    void reset(const Reset& lane) { glide.reset(lane); }

    void update(const Update& controls) {
        const float before = controls.get(gain);
        controls.set(gain, controls[Gain]);
        glide.aim(controls, {controls.get(gain) - before}, controls[Smooth] * controls.rate, 1e-5F);
    }

    void process(const Block<Sample>& block) {
        const auto in = block.input(In);
        Sample* __restrict out = block.output(Out);
        if (glide.moves()) [[unlikely]]
            for (int n = 0; n < block.frames; ++n)
                out[n] = (gain + glide.next()[0]) * in[n];
        else
            for (int n = 0; n < block.frames; ++n)
                out[n] = gain * in[n];
        glide.passed(block.frames);
    }
};

} // namespace

LUTHIER_NODE(GlidingGain)

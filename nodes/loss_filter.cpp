// A one-pole low-pass for the losses of a loop:
//
//     out[n] = scale * in[n] + pole * out[n - 1]
//
// `scale` is chosen so that the gain at `freq` is `gain`.
#include "common/glide.hpp"

#include <cmath>

namespace {
using namespace luthier::sdk;

template <class Sample>
struct LossFilter {
    static constexpr const char* type = "loss_filter";
    static constexpr const char* doc =
        "One-pole low-pass with a chosen gain at one frequency. In a loop it makes high partials "
        "die first. Subtract phase_delay from the period to stay in tune.";

    enum { In, Gain, Pole, Freq, Smooth };
    static constexpr Port inputs[] = {
        signal("in", "Signal to filter").required(),
        control("gain", "Gain at freq; a negative gain inverts").range(-4, 4).preset(1),
        control("pole", "0 passes all frequencies alike; nearer 1 is darker").range(0, 0.9999),
        control("freq", "Where gain and phase_delay apply").in("Hz").range(0, unbounded),
        smoothing::smooth_input("Time in which it glides nine tenths of the way to new controls; "
                                "0 jumps"),
    };
    enum { Out, PhaseDelay };
    static constexpr Port outputs[] = {
        signal("out", "Filtered signal"),
        control("phase_delay", "Delay of a sine at freq").in("samples").range(0, 10000),
    };

    struct Settings {
        explicit Settings(const Setup& setup) : glides(smoothing::is_wanted(setup[Smooth])) {}
        bool glides;
    };

    Sample scale, pole, last;
    smoothing::Glide<Sample, 2> glide;

    void reset(const Reset& lane) {
        lane.set(last, 0);
        glide.reset(lane);
    }

    void update(const Update& controls, const Settings& settings) {
        const float old_scale = controls.get(scale);
        const float old_pole = controls.get(pole);
        const double p = controls[Pole];
        const double omega = min(2 * pi * controls[Freq] / controls.rate, pi);
        const double real = 1 - p * std::cos(omega);
        const double imaginary = p * std::sin(omega);
        controls.set(pole, p);
        controls.set(scale, controls[Gain] * std::sqrt(real * real + imaginary * imaginary));
        controls.output(PhaseDelay, omega > 0 ? std::atan2(imaginary, real) / omega : p / (1 - p));
        if (settings.glides)
            glide.aim(controls, {controls.get(scale) - old_scale, controls.get(pole) - old_pole},
                      controls[Smooth] * controls.rate, 3e-4F * static_cast<float>(1 - p));
    }

    void process(const Block<Sample>& block, const Settings& settings) {
        const auto in = block.input(In);
        Sample* out = block.output(Out);
        if (settings.glides && glide.moves()) [[unlikely]]
            run_gliding(in, out, block.frames);
        else
            for (int n = 0; n < block.frames; ++n)
                out[n] = last = mul_add(pole, last, scale * in[n]);
        if (settings.glides)
            glide.passed(block.frames);
    }

    void run_gliding(Input<Sample> in, Sample* __restrict out, int frames) {
        for (int n = 0; n < frames; ++n) {
            const auto [scale_offset, pole_offset] = glide.next();
            out[n] = last = mul_add(pole + pole_offset, last, (scale + scale_offset) * in[n]);
        }
    }
};

} // namespace

LUTHIER_NODE(LossFilter)

// Delays by a few samples and a fraction, D. With w the angle of `freq` per sample:
//
//     linear, lagrange   out[n] = sum of h[k] in[n - k]
//                        h[k] = product of (D - j) / (k - j) over all j but k
//     allpass            out[n] = a in[n] + in[n - 1] - a out[n - 1]
//                        a = sin((1 - D) w / 2) / sin((1 + D) w / 2)
//
// That `a` makes the phase delay at `freq` exactly D, and is (1 - D) / (1 + D) at 0 Hz.
#include "common/glide.hpp"

#include <array>
#include <cmath>

namespace {
using namespace luthier::sdk;

enum Kind { Lagrange, Linear, Allpass };

struct Span {
    double shortest, longest;
    const char* rule;
};
constexpr Span spans[] = {{0, 3, "the lagrange method takes a delay of 0 to 3 samples"},
                          {0, 1, "the linear method takes a delay of 0 to 1 samples"},
                          {0.1, 2, "the allpass method takes a delay of 0.1 to 2 samples"}};

/// The h[k], or `a` alone.
template <Kind Method, class T>
std::array<T, 4> weights(T delay, T omega) {
    const T d = clamp(delay, spans[Method].shortest, spans[Method].longest);
    if constexpr (Method == Lagrange) {
        const T near = d * (d - 1.0F);
        const T far = (d - 2.0F) * (d - 3.0F);
        return {(d - 1.0F) * far / -6.0F, d * far * 0.5F, near * (d - 3.0F) * -0.5F,
                near * (d - 2.0F) / 6.0F};
    } else if constexpr (Method == Linear) {
        return {1.0F - d, d};
    } else {
        // A stable first-order all-pass turns the phase by less than half a cycle.
        const T turn = min(d * omega, splat<T>(pi));
        return {clamp(sine(0.5F * (omega - turn)) / sine(0.5F * (omega + turn)), -0.99F, 0.99F)};
    }
}

double phase_delay(Kind method, const std::array<float, 4>& h, double omega) {
    if (method == Allpass)
        return 2 * std::atan((1.0 - h[0]) / (1.0 + h[0]) * std::tan(omega / 2)) / omega;
    // Measured from the middle of the taps, the phase never wraps.
    const double c = std::cos(omega / 2);
    const double s = std::sin(omega / 2);
    if (method == Linear)
        return 0.5 + std::atan2(s * (h[1] - h[0]), c) / omega;
    const double real = c * (h[1] + h[2] + (h[0] + h[3]) * (4 * c * c - 3));
    const double imaginary = s * (h[2] - h[1] + (h[3] - h[0]) * (3 - 4 * s * s));
    const double phase = std::atan2(imaginary, real);
    const double lean = 3 * (h[3] - h[0]) + h[2] - h[1]; // its sign is that of D - 1.5
    return 1.5 + (phase * lean < -1 ? phase + std::copysign(2 * pi, lean) : phase) / omega;
}

template <class Sample>
struct FractionalInterpolator {
    static constexpr const char* type = "fractional_interpolator";
    static constexpr const char* doc =
        "Delays by a fraction of a sample, to tune a loop. The linear and lagrange (cubic) methods "
        "dull high partials but follow a moving delay cleanly; allpass loses nothing.";

    enum { In, Method, Delay, Freq, Smooth };
    static constexpr Port inputs[] = {
        signal("in", "Signal to delay").required(),
        choice("method", "lagrange|linear|allpass", "How to interpolate"),
        modulated("delay", "Held within 0 to 3 for lagrange (best 1 to 2), 0 to 1 for linear, and "
                           "0.1 to 2 for allpass (best 0.5 to 1.5)")
            .in("samples")
            .range(0, 3)
            .preset(1),
        control("freq", "Where phase_delay applies, and where allpass is exact")
            .in("Hz")
            .range(0, unbounded),
        smoothing::smooth_input("Time in which it glides nine tenths of the way to a new delay; 0 "
                                "jumps. Give a loop's delay_line the same time"),
    };
    enum { Out, PhaseDelay };
    static constexpr Port outputs[] = {
        signal("out", "Delayed signal"),
        control("phase_delay", "True delay of a sine at freq").in("samples").range(0, 3),
    };

    struct Settings {
        Kind method;
        bool moving, reports, glides;

        explicit Settings(Setup& setup)
            : method(static_cast<Kind>(setup[Method].value)), moving(setup[Delay].is_signal != 0),
              reports(setup.is_used(PhaseDelay)), glides(smoothing::is_wanted(setup[Smooth])) {
            const Span& span = spans[method];
            if (setup[Delay].highest < span.shortest || setup[Delay].lowest > span.longest)
                setup.refuse(Delay, span.rule);
            if (moving && reports)
                setup.refuse(Delay, "phase_delay cannot be read while the delay is a signal");
            if (moving && glides)
                setup.refuse(Smooth, "a delay that is a signal cannot be smoothed here");
        }
    };

    std::array<Sample, 4> steady;
    Sample omega, last, second, third; // for allpass, `second` is out[n - 1]
    Sample low_delay;                  ///< the delay at 0 Hz, which is what glides
    smoothing::Glide<Sample> glide;

    void reset(const Reset& lane) {
        glide.reset(lane);
        for (Sample* past : {&last, &second, &third})
            lane.set(*past, 0);
    }

    void update(const Update& controls, const Settings& settings) {
        const Kind method = settings.method;
        const double angle = clamp(2 * pi * controls[Freq] / controls.rate, 1e-4, pi - 1e-4);
        const double delay = settings.moving ? 1 : controls[Delay];
        if (delay < spans[method].shortest || delay > spans[method].longest)
            controls.warn(spans[method].rule);
        const auto d = static_cast<float>(delay);
        const auto w = static_cast<float>(angle);
        const auto h = method == Lagrange ? weights<Lagrange>(d, w)
                       : method == Linear ? weights<Linear>(d, w)
                                          : weights<Allpass>(d, w);
        controls.set(omega, w);
        for (int k = 0; k < 4; ++k)
            controls.set(steady[k], h[k]);
        if (settings.reports)
            controls.output(PhaseDelay, clamp(phase_delay(method, h, angle), 0, 3));
        if (!settings.glides)
            return;
        const float low = method == Allpass ? (1 - h[0]) / (1 + h[0]) : d;
        glide.aim(controls, {low - controls.get(low_delay)}, controls[Smooth] * controls.rate,
                  1e-3F);
        controls.set(low_delay, low);
    }

    template <Kind Which>
    Sample step(Sample in, const std::array<Sample, 4>& h) {
        Sample out;
        if constexpr (Which == Lagrange) {
            out = mul_add(h[0], in, mul_add(h[1], last, mul_add(h[2], second, h[3] * third)));
            third = second;
            second = last;
        } else if constexpr (Which == Linear) {
            out = mul_add(h[0], in, h[1] * last);
        } else {
            out = second = mul_add(-h[0], second, mul_add(h[0], in, last));
        }
        last = in;
        return out;
    }

    template <Kind Which>
    void run_gliding(Input<Sample> in, Sample* __restrict out, int frames) {
        for (int n = 0; n < frames; ++n) {
            const Sample offset = glide.next()[0];
            const Sample d = low_delay + offset;
            if constexpr (Which == Allpass)
                out[n] = step<Which>(in[n], {offset == 0.0F ? steady[0] : (1.0F - d) / (1.0F + d)});
            else
                out[n] = step<Which>(in[n], weights<Which>(d, omega));
        }
    }

    template <Kind Which>
    void run(const Block<Sample>& block, const Settings& settings) {
        const auto in = block.input(In);
        const auto delay = block.input(Delay);
        Sample* out = block.output(Out);
        if (settings.glides && glide.moves()) [[unlikely]]
            run_gliding<Which>(in, out, block.frames);
        else if (settings.moving)
            for (int n = 0; n < block.frames; ++n)
                out[n] = step<Which>(in[n], weights<Which>(delay[n], omega));
        else
            for (int n = 0; n < block.frames; ++n)
                out[n] = step<Which>(in[n], steady);
        if (settings.glides)
            glide.passed(block.frames);
    }

    void process(const Block<Sample>& block, const Settings& settings) {
        if (settings.method == Lagrange)
            run<Lagrange>(block, settings);
        else if (settings.method == Linear)
            run<Linear>(block, settings);
        else
            run<Allpass>(block, settings);
    }
};

} // namespace

LUTHIER_NODE(FractionalInterpolator)

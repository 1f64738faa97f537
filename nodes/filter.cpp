// A second-order state-variable filter with trapezoidal integrators, which stays stable however
// fast `freq` moves. With s = j tan(pi f / rate) / tan(pi freq / rate):
//
//     low = in / (s^2 + damping s + 1),   band = s low
//     out = dry * in + band_gain * band + low_gain * low
#include <luthier/node.hpp>

#include <cmath>

namespace {
using namespace luthier::sdk;

enum Response { Lowpass, Highpass, Bandpass, Notch, Peak, Lowshelf, Highshelf, Allpass };

struct Shape {
    double damping, dry, band_gain, low_gain;
    double shift = 1; ///< moves a shelf's poles so that half its decibels fall at `freq`
};

Shape shape_of(Response mode, double q, double decibels) {
    const double k = 1 / q;
    const double a = decibels == 0 ? 1 : std::pow(10, decibels / 40);
    switch (mode) {
    case Lowpass:
        return {k, 0, 0, 1};
    case Highpass:
        return {k, 1, -k, -1};
    case Bandpass:
        return {k, 0, k, 0};
    case Notch:
        return {k, 1, -k, 0};
    case Peak:
        return {k / a, 1, k * (a - 1 / a), 0};
    case Lowshelf:
        return {k, 1, k * (a - 1), a * a - 1, 1 / std::sqrt(a)};
    case Highshelf:
        return {k, a * a, k * (1 - a) * a, 1 - a * a, std::sqrt(a)};
    case Allpass:
        break;
    }
    return {k, 1, -2 * k, 0};
}

/// Half the angle per sample, held between a hair above 0 Hz and a hair below Nyquist.
template <class T>
T held(T half_angle) {
    return clamp(half_angle, 1e-7, 0.499 * pi);
}

double phase_delay(const Shape& shape, double corner, double at) {
    const double w = std::tan(at) / (shape.shift * std::tan(corner));
    const double zeros = std::atan2((shape.dry * shape.damping + shape.band_gain) * w,
                                    shape.dry + shape.low_gain - shape.dry * w * w);
    return (std::atan2(shape.damping * w, 1 - w * w) - zeros) / (2 * at);
}

/// With g the integrators' gain and d = 1 + damping g + g^2, these are 2 / d - 1, 2 g / d and
/// 2 g^2 / d.
template <class T>
struct Tuning {
    T keep, first, second;
};

template <class T>
Tuning<T> tune(T half_angle, T damping, T shift) {
    const T s = shift * sine(held(half_angle));
    const T c = cosine(held(half_angle));
    const T scale = 2.0F / (c * c + s * (s + damping * c));
    return {c * c * scale - 1.0F, s * c * scale, s * s * scale};
}

template <class Sample>
struct Filter {
    static constexpr const char* type = "filter";
    static constexpr const char* doc =
        "Second-order filter with eight responses, stable under any modulation. The bandpass has a "
        "gain of 1 at freq.";

    enum { In, Mode, Freq, Q, Gain, At };
    static constexpr Port inputs[] = {
        signal("in", "Signal to filter").required(),
        choice("mode", "lowpass|highpass|bandpass|notch|peak|lowshelf|highshelf|allpass",
               "The response"),
        modulated("freq", "Corner or centre; held between 0 and half the rate")
            .in("Hz")
            .preset(1000),
        control("q", "Resonance; the default is the flattest").range(0.01, 10000).preset(M_SQRT1_2),
        control("gain", "Boost or cut of peak, lowshelf and highshelf").in("dB").range(-60, 60),
        control("at", "Where phase_delay applies").in("Hz").range(0, unbounded),
    };
    enum { Out, PhaseDelay };
    static constexpr double longest = 10000;
    static constexpr Port outputs[] = {
        signal("out", "Filtered signal"),
        control("phase_delay", "Delay of a sine of frequency `at`; negative where it leads")
            .in("samples")
            .range(-longest, longest),
    };

    struct Settings {
        bool moving, reports;

        explicit Settings(Setup& setup)
            : moving(setup[Freq].is_signal != 0), reports(setup.is_used(PhaseDelay)) {
            if (moving && reports)
                setup.refuse(Freq, "phase_delay cannot be read while freq is a signal");
        }
    };

    // The two states lie apart, or GCC packs them into one vector and makes the loop wait longer.
    Sample band_state;
    Tuning<Sample> steady;
    Sample low_state;
    Sample per_hertz, damping, shift, dry;
    Sample band_gain, low_gain; ///< halved

    void reset(const Reset& lane) {
        lane.set(band_state, 0);
        lane.set(low_state, 0);
    }

    void update(const Update& controls, const Settings& settings) {
        const Shape shape =
            shape_of(static_cast<Response>(controls[Mode]), controls[Q], controls[Gain]);
        const double angle = pi / controls.rate;
        controls.set(per_hertz, angle);
        controls.set(damping, shape.damping);
        controls.set(shift, shape.shift);
        controls.set(dry, shape.dry);
        controls.set(band_gain, shape.band_gain / 2);
        controls.set(low_gain, shape.low_gain / 2);
        if (settings.moving)
            return;
        const double corner = held(angle * controls[Freq]);
        const auto tuning =
            tune(static_cast<float>(corner), controls.get(damping), controls.get(shift));
        controls.set(steady.keep, tuning.keep);
        controls.set(steady.first, tuning.first);
        controls.set(steady.second, tuning.second);
        if (settings.reports) {
            const double delay = phase_delay(shape, corner, held(angle * controls[At]));
            controls.output(PhaseDelay, clamp(delay, -longest, longest));
        }
    }

    /// `band` and `low` are the means of their integrators' states before and after the step. Going
    /// straight from state to state leaves only two operations that wait for the last frame.
    Sample step(Sample in, const Tuning<Sample>& tuning) {
        const Sample drive = in - low_state;
        const Sample next_band = mul_add(tuning.first, drive, tuning.keep * band_state);
        const Sample next_low =
            mul_add(tuning.second, drive, mul_add(tuning.first, band_state, low_state));
        const Sample twice_band = std::exchange(band_state, next_band) + next_band;
        const Sample twice_low = std::exchange(low_state, next_low) + next_low;
        return mul_add(low_gain, twice_low, mul_add(band_gain, twice_band, dry * in));
    }

    /// Only the steps are serial. Kept apart, the tuning of a lone voice vectorises along time.
    void sweep_alone(Input<Sample> in, const Sample* freq, Sample* __restrict out, int frames) {
        constexpr int run = 64;
        for (int start = 0; start < frames; start += run) {
            const int count = min(run, frames - start);
            Sample keep[run];
            Sample first[run];
            Sample second[run];
            for (int n = 0; n < count; ++n) {
                const Tuning<Sample> tuning = tune(per_hertz * freq[start + n], damping, shift);
                keep[n] = tuning.keep;
                first[n] = tuning.first;
                second[n] = tuning.second;
            }
            for (int n = 0; n < count; ++n)
                out[start + n] = step(in[start + n], {keep[n], first[n], second[n]});
        }
    }

    void process(const Block<Sample>& block, const Settings& settings) {
        const auto in = block.input(In);
        const auto freq = block.input(Freq);
        Sample* out = block.output(Out);
        if (settings.moving && lanes<Sample> == 1 && block.frames >= lanes<Vector> &&
            !freq.steady())
            sweep_alone(in, freq.samples, out, block.frames);
        else if (settings.moving)
            for (int n = 0; n < block.frames; ++n)
                out[n] = step(in[n], tune(per_hertz * freq[n], damping, shift));
        else
            for (int n = 0; n < block.frames; ++n)
                out[n] = step(in[n], steady);
    }
};

} // namespace

LUTHIER_NODE(Filter)

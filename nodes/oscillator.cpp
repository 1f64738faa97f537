// The waves of an analogue synthesiser, at the time t in periods and with the width w:
//
//     saw      = saw(t - 1/2)
//     pulse    = saw(t - w) - saw(t)
//     triangle = (parabola(t - w / 2) - parabola(t + w / 2)) / (w (1 - w))
//
// oscillator/edges.hpp has the two band-limited waves on the right. As differences, the pulse and
// the triangle have no DC at any width.
#include "oscillator/edges.hpp"

namespace {
using namespace luthier::sdk;

enum Wave { Saw, Pulse, Triangle };

/// A triangle needs some time to rise and to fall.
template <Wave Shape, class Sample>
Sample usable_width(Sample width) {
    return Shape == Triangle ? clamp(width, 0.001F, 0.999F) : clamp(width, 0.0F, 1.0F);
}

template <Wave Shape, class Sample, class Edges>
Sample wave(Bits<Sample> position, Sample w, const Edges& edges) {
    const Sample t = to_turns<Sample>(position);
    if constexpr (Shape == Saw) {
        return edges.saw(to_turns<Sample>(position + 0x80000000U));
    } else if constexpr (Shape == Pulse) {
        return edges.saw(wrapped(t - w)) - edges.saw(t);
    } else {
        return (edges.parabola(wrapped(t - 0.5F * w)) - edges.parabola(wrapped(t + 0.5F * w))) *
               (1.0F / (w * (1.0F - w)));
    }
}

template <class Sample>
struct Oscillator {
    static constexpr const char* type = "oscillator";
    static constexpr Fusing fusing = Fusing::ByRun;
    static constexpr const char* doc =
        "Band-limited saw, pulse or triangle, which also serves as an LFO. Each runs from about -1 "
        "to 1, starts at 0 and rises, as a sine does. None has DC, so a pulse lies between "
        "-2 width and 2 - 2 width. An edge overshoots by a tenth of its height. At C7, aliases "
        "below 16 kHz are 60 dB under the fundamental.";

    enum { Shape, Freq, Width, Phase };
    static constexpr Port inputs[] = {
        choice("shape", "saw|pulse|triangle", "The wave"),
        modulated("freq", "0 stands still, a negative frequency runs backwards, and half the rate "
                          "or more is silent")
            .in("Hz"),
        modulated("width", "The share of a period in which a pulse is high or a triangle rises; a "
                           "saw has none")
            .range(0, 1)
            .preset(0.5),
        control("phase", "How far ahead it runs, and so where it starts").in("periods"),
    };
    static constexpr Port outputs[] = {signal("out", "The wave").range(-2.6, 2.6)};

    struct Settings {
        Wave shape;
        bool swept, steady;

        explicit Settings(const Setup& setup)
            : shape(static_cast<Wave>(setup[Shape].value)), swept(setup[Freq].is_signal != 0),
              steady(!swept && (shape == Saw || setup[Width].is_signal == 0)) {}
    };

    Bits<Sample> position, step, phase;
    Sample per_hertz;
    std::uint32_t high; ///< a bit for each lane whose steady frequency is too high for Rounded

    void reset(const Reset& lane) { lane.set(position, 0); }

    void update(const Update& controls, const Settings& settings) {
        const double freq = settings.swept ? 0 : controls[Freq];
        controls.set(step, nearest_position(freq / controls.rate));
        controls.set(phase, nearest_position(controls[Phase]));
        controls.set(per_hertz, 1 / controls.rate);
        const std::uint32_t bit = 1U << controls.lane;
        const float hertz = magnitude(static_cast<float>(freq));
        high = is_high(hertz * controls.get(per_hertz)) ? high | bit : high & ~bit;
    }

    void process(const Block<Sample>& block, const Settings& settings) {
        if (settings.shape == Saw)
            play<Saw>(block, settings);
        else if (settings.shape == Pulse)
            play<Pulse>(block, settings);
        else
            play<Triangle>(block, settings);
    }

    template <class Pace>
    static auto is_high(Pace pace) {
        return pace > edges::fastest_rounded;
    }

    /// Periods per frame.
    [[nodiscard]] Sample pace(Sample freq) const {
        return min(magnitude(freq) * per_hertz, splat<Sample>(1));
    }

    template <Wave Form>
    void play(const Block<Sample>& block, const Settings& settings) {
        const auto freq = block.input(Freq);
        const auto width = block.input(Width);
        Sample* __restrict out = block.output(0);
        if (settings.steady && (high & block.ports->active) == 0) {
            const edges::Rounded rounded(pace(freq[0]));
            const Sample w = usable_width<Form>(width[0]);
            Bits<Sample> at = position + phase;
            for (int n = 0; n < block.frames; ++n, at += step)
                out[n] = wave<Form>(at, w, rounded);
            position = at - phase;
            return;
        }
        const bool some_high = advance(block, settings);
        const auto low = [&](int n) {
            return wave<Form>(reinterpret<Bits<Sample>>(out[n]), usable_width<Form>(width[n]),
                              edges::Rounded(pace(freq[n])));
        };
        if (!some_high)
            for (int n = 0; n < block.frames; ++n)
                out[n] = low(n);
        else
            for (int n = 0; n < block.frames; ++n) {
                const Sample summed =
                    wave<Form>(reinterpret<Bits<Sample>>(out[n]), usable_width<Form>(width[n]),
                               edges::Summed(pace(freq[n])));
                out[n] = is_high(pace(freq[n])) ? summed : low(n);
            }
    }

    /// Leaves each frame's position in the output, and tells whether any is high. Only this sum is
    /// serial: kept apart, it lets a lone voice vectorise the rest.
    bool advance(const Block<Sample>& block, const Settings& settings) {
        const auto freq = block.input(Freq);
        Sample* __restrict out = block.output(0);
        Int<Sample> fastest{}; // positive floats compare like their bits, and integers vectorise
        for (int n = 0; n < block.frames; ++n) {
            out[n] = reinterpret<Sample>(settings.swept ? to_position(freq[n] * per_hertz) : step);
            fastest = max(reinterpret<Int<Sample>>(pace(freq[n])), fastest);
        }
        for (int n = 0; n < block.frames; ++n)
            position += reinterpret<Bits<Sample>>(
                std::exchange(out[n], reinterpret<Sample>(position + phase)));
        bool some_high = false;
        for (int k = 0; k < lanes<Sample>; ++k)
            some_high |= is_high(get_lane(reinterpret<Sample>(fastest), k)) && block.is_active(k);
        return some_high;
    }
};

} // namespace

LUTHIER_NODE(Oscillator)

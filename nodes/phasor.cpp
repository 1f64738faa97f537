// A ramp:
//
//     out[n] = the fractional part of (phase + (freq[0] + ... + freq[n - 1]) / rate)
//
// The sum is a 64-bit fraction of a period, so it wraps by itself and adding to it rounds nothing.
#include <luthier/node.hpp>

#include <bit>
#include <cmath>

namespace {
using namespace luthier::sdk;

/// The fractional part of a number of periods, in units of 2^-64.
std::uint64_t to_fraction(double periods) {
    const double part = clamp(periods - std::rint(periods), -0.5, 0.5);
    return static_cast<std::uint64_t>(static_cast<std::int64_t>(part * 0x1p63)) << 1U;
}

/// The same to 51 bits, in a form that vectorises. The first sum rounds to whole periods; in the
/// second, the low bits are the rest.
std::uint64_t to_coarse_fraction(double periods) {
    const double part = periods - ((periods + 0x1.8p52) - 0x1.8p52);
    return std::bit_cast<std::uint64_t>(part + 3) << 13U;
}

template <class Sample>
struct Phasor {
    static constexpr const char* type = "phasor";
    static constexpr Fusing fusing = Fusing::ByRun;
    static constexpr const char* doc =
        "Ramp from 0 to just under 1 that never drifts. It is a clock, and not band-limited: for "
        "a phasor named `beat`, `beat < 0.5` is a trigger and `floor(8 * beat)` counts steps.";

    enum { Freq, Phase };
    static constexpr Port inputs[] = {
        modulated("freq", "0 stands still; a negative frequency runs backwards").in("Hz"),
        control("phase", "How far ahead it runs, and so where it starts").in("periods"),
    };
    static constexpr Port outputs[] = {signal("out", "The ramp").range(0, 1 - 0x1p-24)};

    /// A billionth of a period. With it, a period of whole frames ends on time although its step
    /// was rounded down.
    static constexpr std::uint64_t head_start = std::uint64_t{1} << 34U;

    std::uint64_t sum[lanes<Sample>], step[lanes<Sample>], phase[lanes<Sample>];
    double per_hertz[lanes<Sample>];

    void reset(const Reset& lane) { sum[lane.lane] = head_start; }

    void update(const Update& controls) {
        step[controls.lane] = to_fraction(controls[Freq] / controls.rate);
        phase[controls.lane] = to_fraction(controls[Phase]);
        per_hertz[controls.lane] = 1 / controls.rate;
    }

    void process(const Block<Sample>& block) {
        const auto freq = block.input(Freq);
        if (freq.steady())
            return run(block, [&](int, int k) { return step[k]; });
        const auto* hertz = reinterpret_cast<const float*>(freq.samples);
        run(block, [&](int n, int k) {
            return to_coarse_fraction(hertz[n * lanes<Sample> + k] * per_hertz[k]);
        });
    }

    template <class Step>
    void run(const Block<Sample>& block, Step step_at) {
        float* __restrict out = reinterpret_cast<float*>(block.output(0));
        for (int n = 0; n < block.frames; ++n, out += lanes<Sample>) {
#pragma GCC unroll 1 // unrolled, it would not be vectorised
            for (int k = 0; k < lanes<Sample>; ++k) {
                // A float can hold the top 24 bits.
                const auto top = static_cast<std::int32_t>((sum[k] + phase[k]) >> 40U);
                sum[k] += step_at(n, k);
                out[k] = static_cast<float>(top) * 0x1p-24F;
            }
        }
    }
};

} // namespace

LUTHIER_NODE(Phasor)

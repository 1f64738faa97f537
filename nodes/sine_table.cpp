// A sine oscillator with phase modulation:
//
//     out[n] = sin(2 pi position[n] + phase[n]),   position[n + 1] = position[n] + freq[n] / rate
//
// `position` is a 32-bit fraction of a turn, so it wraps by itself and loses no precision with age.
#include "common/turns.hpp"

#include <cmath>
#include <vector>

namespace {
using namespace luthier::sdk;

constexpr auto per_radian = static_cast<float>(1 / (2 * pi));

/// sin(2 pi turns + radians). Past a million turns a float no longer tells an angle: that gives 0.
template <class Sample>
Sample shifted_sine(Sample turns, Sample radians) {
    const auto scale = splat<Sample>(per_radian);
    const auto lost_scale = splat<Sample>(1 / (2 * pi) - per_radian);
    const Sample all = mul_add(radians, scale, turns);
    const Sample y = sine_of_turns(mul_add(radians, scale, rounder - (all + rounder)) +
                                   mul_add(radians, lost_scale, turns));
    return magnitude(all) > 1e6F ? Sample{} : y;
}

/// The same in fewer steps, for a phase of a few turns at most.
template <class Sample>
Sample slightly_shifted_sine(Sample turns, Sample radians) {
    return sine_of_turns(wrapped(mul_add(radians, splat<Sample>(per_radian), turns)));
}

template <class Sample>
struct SineTable {
    static constexpr const char* type = "sine_table";
    static constexpr Fusing fusing = Fusing::Parallel;
    static constexpr const char* doc =
        "Sine oscillator with phase modulation. The first sample is sin(phase). The sine is "
        "computed, unless `size` asks for a table. It errs by less than -120 dB, or -100 dB with "
        "a phase.";

    enum { Freq, Phase, Size, Interpolation };
    static constexpr Port inputs[] = {
        modulated("freq", "0 stands still; a negative frequency runs backwards").in("Hz"),
        signal("phase", "Added to the angle").in("radians"),
        setting("size", "Entries in a table of one period; 0 computes the sine, which is faster")
            .range(0, 1 << 20)
            .whole(),
        choice("interpolation", "linear|none", "Between entries; none takes the one before"),
    };
    static constexpr Port outputs[] = {signal("out", "The sine").range(-1.00001, 1.00001)};

    struct Settings {
        List<float> table; ///< with the first entry again at its end
        std::uint64_t size;
        bool plain, swept, shifted, slight;

        explicit Settings(Setup& setup)
            : size(static_cast<std::uint64_t>(setup[Size].value)),
              plain(setup[Interpolation].value != 0), swept(setup[Freq].is_signal != 0),
              shifted(setup[Phase].given != 0),
              slight(setup[Phase].lowest > -12 && setup[Phase].highest < 12) {
            if (size == 0 && plain)
                setup.refuse(Interpolation, "only a table is interpolated; add `size: 4096`");
            if (size > 0 && size < 4)
                setup.refuse(Size, "a table needs at least 4 entries");
            std::vector<float> entries(size > 0 ? size + 1 : 0);
            for (std::uint64_t i = 0; i < entries.size(); ++i)
                entries[i] = static_cast<float>(
                    std::sin(2 * pi * static_cast<double>(i % size) / static_cast<double>(size)));
            table = setup.keep(entries.data(), entries.size());
        }

        [[nodiscard]] Sample look_up(Bits<Sample> at) const {
            Sample y{};
            for (int k = 0; k < lanes<Sample>; ++k) {
                const std::uint64_t place = get_lane(at, k) * size;
                const float* entry = &table[place >> 32U];
                const float between = static_cast<float>(static_cast<std::uint32_t>(place)) / turn;
                set_lane(y, k, plain ? entry[0] : entry[0] + between * (entry[1] - entry[0]));
            }
            return y;
        }
    };

    Bits<Sample> position, step;
    Sample per_hertz;

    void reset(const Reset& lane) { lane.set(position, 0); }

    void update(const Update& controls, const Settings& settings) {
        const double turns = settings.swept ? 0 : controls[Freq] / controls.rate;
        controls.set(step, nearest_position(turns));
        controls.set(per_hertz, 1 / controls.rate);
    }

    void process(const Block<Sample>& block, const Settings& settings) {
        const auto phase = block.input(Phase);
        if (settings.size > 0)
            position =
                look_up(block.input(Freq), phase, block.output(0), block.frames, *this, settings);
        else if (settings.shifted && settings.slight)
            run(block, [=](Bits<Sample> at, int n) {
                return slightly_shifted_sine(to_turns<Sample>(at), phase[n]);
            });
        else if (settings.shifted)
            run(block, [=](Bits<Sample> at, int n) {
                return shifted_sine(to_turns<Sample>(at), phase[n]);
            });
        else
            run(block, [](Bits<Sample> at, int) { return sine_of_turns(to_turns<Sample>(at)); });
    }

    /// Plays the table, and returns the next position. It works on a copy of the oscillator, so
    /// that a caller which has no table can keep the members in registers.
    [[gnu::noinline]] static Bits<Sample> look_up(Input<Sample> freq, Input<Sample> phase,
                                                  Sample* out, int frames, SineTable oscillator,
                                                  const Settings& settings) {
        oscillator.run(freq, out, frames, [&](Bits<Sample> at, int n) {
            return settings.look_up(at + to_position(phase[n] * per_radian));
        });
        return oscillator.position;
    }

    template <class Wave>
    void run(const Block<Sample>& block, Wave wave) {
        run(block.input(Freq), block.output(0), block.frames, wave);
    }

    template <class Wave>
    void run(Input<Sample> freq, Sample* __restrict out, int frames, Wave wave) {
        Bits<Sample> at = position;
        if (freq.steady()) {
            for (int n = 0; n < frames; ++n, at += step)
                out[n] = wave(at, n);
        } else {
            // Only the running sum is serial. Kept apart, it lets a lone voice vectorise the rest.
            for (int n = 0; n < frames; ++n)
                out[n] = reinterpret<Sample>(to_position(freq[n] * per_hertz));
            for (int n = 0; n < frames; ++n)
                at += reinterpret<Bits<Sample>>(std::exchange(out[n], reinterpret<Sample>(at)));
            for (int n = 0; n < frames; ++n)
                out[n] = wave(reinterpret<Bits<Sample>>(out[n]), n);
        }
        position = at;
    }
};

} // namespace

LUTHIER_NODE(SineTable)

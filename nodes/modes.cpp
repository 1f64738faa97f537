// A bank of resonators. After one sample of 1,
//
//     out = sum over k of gains[k] sin(2 pi freq ratios[k] t) 10^(-3 t / decays[k]) e^(-damping t)
//
// To a hammer or a bow, `in` is a force, and mode k is a mass on a spring that the contact point
// sees through a lever of shares[k].
//
// The vectors run along the modes. So it serves its voices one after another, and only those that
// sound.
#include "modes/listed_modes.hpp"

#include <cmath>

namespace {
using namespace luthier::sdk;
using modes::ListedModes, modes::Rows, modes::Tuning;

/// Row r of a list whose last entry repeats.
Vector row_of(const double* list, int size, int r, float otherwise) {
    if (list == nullptr)
        return splat<Vector>(otherwise);
    const int first = r * lanes<Vector>;
    Vector row = splat<Vector>(list[size - 1]);
    if (first + lanes<Vector> <= size)
        for (int k = 0; k < lanes<Vector>; ++k)
            row[k] = static_cast<float>(list[first + k]);
    else
        for (int k = 0; first + k < size; ++k)
            row[k] = static_cast<float>(list[first + k]);
    return row;
}

template <class Sample>
struct Modes {
    static constexpr const char* type = "modes";
    static constexpr Fusing fusing = Fusing::Never;
    static constexpr const char* doc =
        "Bank of resonators, for bars, bells, drums and bodies. One sample of 1 makes each mode "
        "ring as a sine of its gain. Modes at or above half the rate are silent. Those at the end "
        "of the list cost nothing once they have died away, so put the short-lived last. To strike "
        "or bow it, wire free and compliance to a hammer_contact or bow_contact.";

    enum { In, Freq, Ratios, Decays, Gains, Damping, Mass, Shares, Floor };
    static constexpr Port inputs[] = {
        signal("in", "What excites the modes; from a hammer or bow, newtons").required(),
        control("freq", "Frequency at a ratio of 1").in("Hz").range(0, unbounded).preset(440),
        list("ratios", "Each mode's frequency, over freq").live().required(),
        list("decays", "Each mode's T60, or 1 s. A shorter list repeats its last entry")
            .in("s")
            .live(),
        list("gains", "Each mode's amplitude in out, of either sign, or 1. Repeats likewise. "
                      "A change acts at once")
            .live(),
        control("damping", "Added to every mode's rate of decay; 6.9 alone gives a T60 of 1 s")
            .in("1/s")
            .range(0, 1e6),
        control("mass", "Of each mode, for free and compliance; a string's is half its own")
            .in("kg")
            .range(1e-6, 1e6)
            .preset(0.01),
        list("shares", "Each mode's shape at the contact point, or 1. Repeats likewise. It acts on "
                       "free and compliance, not on out")
            .live(),
        control("floor", "The last modes stop once this far below the strongest at the last input")
            .in("dB")
            .range(-300, -20)
            .preset(-100),
    };
    enum { Out, Free, Compliance };
    static constexpr Port outputs[] = {
        signal("out", "The sum of the modes"),
        signal("free",
               "Displacement of the contact point after the next frame, if that has no force")
            .in("m"),
        control("compliance", "How far a force moves the contact point within one frame")
            .in("m/N")
            .range(0, unbounded),
    };

    struct Settings {
        UsedOutputs used;
        bool tells_compliance;
        int sizes[Shares + 1]{}; ///< of the lists, by input
        int rows;

        explicit Settings(Setup& setup)
            : used{setup.is_used(Out), setup.is_used(Free), false},
              tells_compliance(setup.is_used(Compliance)) {
            for (const int input : {Ratios, Decays, Gains, Shares}) {
                const luthier_setting& given = setup[input];
                sizes[input] = static_cast<int>(given.rows * given.columns);
                if (given.given != 0 && (sizes[input] == 0 || min(given.rows, given.columns) > 1))
                    setup.refuse(input, "this must be a plain list, with a number for each mode");
                if (sizes[input] > sizes[Ratios])
                    setup.refuse(input, "this list is longer than ratios, which counts the modes");
            }
            rows = ListedModes::Bank::rows_for(sizes[Ratios]);
            setup.reserve(Rows::floats * rows * lanes<Sample>);
        }
    };

    ListedModes banks[lanes<Sample>];

    void reset(const Reset& lane) { banks[lane.lane] = {}; }

    void update(const Update& controls, const Settings& settings) {
        const Rows rows(controls.memory, controls.lane, settings.rows);
        const double rate = controls.rate;
        const Tuning tuning{
            .angle = static_cast<float>(clamp(2 * pi * controls[Freq] / rate, 1e-12, 1e6)),
            .damping = static_cast<float>(controls[Damping]),
            .step = static_cast<float>(1 / rate),
            .give = static_cast<float>(1 / (controls[Mass] * rate * rate))};
        Vector compliance{};
        for (int r = 0; r < rows.count; ++r) {
            const auto entries = [&](int input) {
                return clamp(row_of(controls.list(input), settings.sizes[input], r, 1), -1e12F,
                             1e12F);
            };
            const auto listed =
                ListedModes::Bank::numbers(r) <= static_cast<float>(settings.sizes[Ratios]);
            const Vector ratio = entries(Ratios), gain = entries(Gains);
            modes::ListedRow& row = rows.listed[r];
            row.ratio = listed ? magnitude(ratio) : splat<Vector>(1e30F);
            row.gain = ratio < 0.0F ? -gain : gain;
            row.decay = 6.9077553F / max(entries(Decays), splat<Vector>(1e-9F));
            row.share = entries(Shares);
            if (settings.tells_compliance) {
                const Tuning::Tuned tuned = tuning.of(row);
                compliance += tuned.push * tuned.contact;
            }
        }
        controls.output(Compliance, lane_sum(compliance));
        const float floor = exponential(static_cast<float>(controls[Floor] * 0.2302585093));
        banks[controls.lane].aim(rows, tuning, floor, settings.used);
    }

    void process(const Block<Sample>& block, const Settings& settings) {
        for (int n = 0; n < block.frames; n += piece)
            run_piece(block.part(n, min(piece, block.frames - n)), settings);
    }

private:
    static constexpr int piece = 128; ///< frames

    void run_piece(const Block<Sample>& block, const Settings& settings) {
        const auto in = block.input(In);
        Sample *out = block.output(Out), *free = block.output(Free);
        Bits<Sample> driven{};
        for (int n = 0; n < block.frames; ++n) {
            driven |= reinterpret<Bits<Sample>>(magnitude(in[n]));
            out[n] = Sample{};
        }
        if (settings.used.free)
            for (int n = 0; n < block.frames; ++n)
                free[n] = Sample{};

        for (int k = 0; k < lanes<Sample>; ++k) {
            const bool forced = get_lane(driven, k) != 0;
            if (!block.is_active(k) || (!forced && banks[k].silent())) {
                banks[k].rest(block.frames);
                continue;
            }
            float force[piece], sum[piece + 1], place[piece];
            force[0] = 0;
            for (int n = 0; forced && n < block.frames; ++n)
                force[n] = get_lane(in[n], k);
            banks[k].run({block.memory, k, settings.rows},
                         {{force, forced ? 1 : 0}, sum, place, place, block.frames, settings.used});
            for (int n = 0; settings.used.out && n < block.frames; ++n)
                set_lane(out[n], k, sum[n]);
            for (int n = 0; settings.used.free && n < block.frames; ++n)
                set_lane(free[n], k, place[n]);
        }
    }
};

} // namespace

LUTHIER_NODE(Modes)

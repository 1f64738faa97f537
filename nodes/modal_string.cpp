// The string of fd_string as a sum of its modes. Mode k has the shape sin(k pi x / length), and
//
//     frequency = k f0 sqrt(1 + B k^2)        decay rate = b1 + b3 (2 pi frequency)^2
//
// Each is a resonator with exactly those poles, whose response to an impulse is the continuous
// mode's, sampled. So no partial is flat, and no string is unstable.
#include "common/mode_bank.hpp"
#include "common/string_glide.hpp"

namespace {
using namespace luthier::sdk;

/// The frequencies and decay rates of a string's modes.
struct ModeSeries {
    static constexpr double top = 0.49;     ///< share of the rate that no mode passes
    static constexpr float fade_rate = 500; ///< 1/s, of a mode that is bent past the top

    double limit; ///< the mode number, not a whole one, that would lie at the top
    int count;
    float first_angle, stretch; ///< radians per frame at f0, and B
    float b1, b3, fade;         ///< per frame

    ModeSeries(const StringInputs& string, double rate) {
        const double f0 = string.flexible_pitch(rate), b = string.inharmonicity();
        const double flexible = (top * rate / f0) * (top * rate / f0);
        limit = std::sqrt(2 * flexible / (1 + std::sqrt(1 + 4 * b * flexible)));
        const double intervals =
            string.intervals > 0 ? std::round(string.intervals) : string.max_intervals;
        count = static_cast<int>(min(clamp(intervals, 2.0, string.max_intervals) - 1, limit));
        first_angle = static_cast<float>(2 * pi * f0 / rate);
        stretch = static_cast<float>(b);
        b1 = static_cast<float>(string.b1 / rate);
        b3 = static_cast<float>(string.b3 * rate);
        fade = static_cast<float>(fade_rate / rate);
    }

    /// Sets the poles of modes k. Returns how far an impulse moves each in a frame, against a free
    /// mass.
    Vector tune(ModeRow& row, Vector k) const {
        const auto exists = k <= static_cast<float>(count);
        const Vector angle =
            clamp(first_angle * k * square_root(1.0F + stretch * k * k), 1e-9, 2 * pi * top);
        const Vector decay = b1 + b3 * angle * angle + (exists ? Vector{} : splat<Vector>(fade));
        const ModePoles poles(angle, decay);
        row.set_poles(poles.spring, poles.loss);
        return exists ? poles.swing / angle : Vector{};
    }
};

struct ModalString {
    static constexpr const char* type = "modal_string";
    static constexpr Fusing fusing = Fusing::Never;
    static constexpr const char* doc =
        "Stiff, lossy string in physical units, by its exact modes. It has the ports of fd_string, "
        "but no partial is flat, and those that have died away cost nothing.";

    enum { Force, Length, MaxIntervals = Length + 10, Pickup, Floor };
    static constexpr Port inputs[] = {
        string_port::force,
        string_port::length,
        string_port::radius,
        string_port::density,
        string_port::tension,
        string_port::young,
        string_port::b1,
        string_port::b3,
        string_port::tune,
        string_port::position,
        control("intervals", "One more than the modes, as on a grid; 0 takes all below 0.49 rate")
            .range(0, 8192),
        setting("max_intervals", "Caps intervals, and so memory and time")
            .range(2, 8192)
            .preset(1024)
            .whole(),
        string_port::pickup,
        control("floor", "The top modes stop once this far below the strongest at the last force")
            .in("dB")
            .range(-300, -20)
            .preset(-120),
    };
    enum { Out, Free, Bridge, Compliance, Freq, Inharmonicity, Grid, Limit };
    static constexpr Port outputs[] = {
        string_port::out,
        string_port::free,
        string_port::bridge,
        string_port::compliance,
        string_port::freq,
        string_port::inharmonicity,
        control("grid", "One more than the modes in use").range(1, 8192),
        control("limit", "Bound that the rate sets on intervals").range(1, unbounded),
    };

    struct Settings {
        UsedOutputs used;

        explicit Settings(Setup& setup) : used(UsedOutputs::of(setup)) {
            setup.reserve(ModeBank::floats_for(static_cast<int>(setup[MaxIntervals].value) - 1));
        }
    };

    ModeBank bank; ///< its y for mode k is k times that mode's displacement
    StringGlide glide;

    void reset(const Reset& /*lane*/) { *this = {}; }

    void update(const Update& controls, const Settings& settings) {
        const auto given = StringInputs::from(controls, Length);
        const ModeSeries series(given, controls.rate);
        if (series.count == 0)
            controls.warn("the fundamental is above 0.49 of the rate, so the string is silent");
        else if (given.intervals > 0 && series.count + 1 != std::round(given.intervals))
            controls.warn("'intervals' is clamped to between 2 and 'limit' or 'max_intervals'");

        glide.aim(given, controls.rate, bank.awake > 0 || glide.frames_left > 0);
        bank.rows = ModeBank::rows_for(series.count);
        bank.floor = static_cast<float>(std::pow(10, controls[Floor] / 10));
        const auto give = static_cast<float>( // each mode has half the string's mass
            2 / (given.mass_per_metre() * given.length * controls.rate * controls.rate));
        const auto shape = [](Vector k, double share) { // measured from the bridge
            return sine(k * static_cast<float>(pi * (1 - share)));
        };
        auto* row = reinterpret_cast<ModeRow*>(controls.memory);
        Vector compliance{};
        for (int r = 0; r < max(bank.rows, bank.awake); ++r) {
            const Vector k = ModeBank::numbers(r), contact = shape(k, given.position);
            row[r].push = give * series.tune(row[r], k) * contact * k;
            row[r].contact = contact / k;
            row[r].pickup = settings.used.out ? shape(k, controls[Pickup]) / k : Vector{};
            compliance += row[r].push * row[r].contact;
        }
        if (glide.frames_left > 0)
            follow_glide(row, bank.awake);

        controls.output(Compliance, lane_sum(compliance));
        controls.output(Freq, given.fundamental(controls.rate));
        controls.output(Inharmonicity, given.inharmonicity());
        controls.output(Grid, series.count + 1);
        controls.output(Limit, series.limit + 1);
    }

    /// Retunes the first rows. What a force does stays as `compliance` told it.
    [[gnu::noinline]] void follow_glide(ModeRow* row, int rows) const {
        const ModeSeries series(glide.now, glide.rate);
        for (int r = 0; r < rows; ++r)
            series.tune(row[r], ModeBank::numbers(r));
    }

    void process(const Block<float>& block, const Settings& settings) {
        const auto signals = StringSignals::of(block, settings.used);
        auto* row = reinterpret_cast<ModeRow*>(block.memory);
        for (int n = 0, count = 0; n < block.frames; n += count) {
            count = glide.frames_left > 0 ? 1 : block.frames - n;
            const StringSignals part = signals.part(n, count);
            if (glide.frames_left > 0) {
                const bool moved = glide.advance();
                // Sleeping rows are retuned only as they wake, and when the glide ends.
                const bool all = glide.frames_left == 0 || part.forced();
                if (moved || all)
                    follow_glide(row, max(bank.awake, all ? bank.rows : 0));
            }
            bank.pull = static_cast<float>(pi * glide.pull);
            bank.run(row, part);
        }
    }
};

} // namespace

LUTHIER_ONE_LANE_NODE(ModalString)

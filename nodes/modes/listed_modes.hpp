// One voice's bank of modes, as lists describe them.
//
// Each y is the mode's answer to the input with a gain of 1: after one sample of 1 it is
// r^n sin(angle n). A mode of mass m that moves the contact point by `share` is then displaced
// there by y share^2 / (m angle rate^2) metres for each newton of input.
//
// A bend or a damper retunes only the rows that are awake. The others wait until an input comes.
#pragma once

#include "../common/mode_bank.hpp"

namespace modes {
inline namespace LUTHIER_ISA {
using namespace luthier::sdk;

/// What the lists say of a row of modes.
struct ListedRow {
    Vector ratio, gain, share;
    Vector decay; ///< 1/s
    Vector swing; ///< of the poles that the row has now
};

/// A voice's memory.
struct Rows {
    static constexpr std::size_t floats = (sizeof(ModeRow) + sizeof(ListedRow)) / sizeof(float);

    ModeRow* motion;
    ListedRow* listed;
    int count;

    Rows(float* memory, int lane, int rows)
        : motion(reinterpret_cast<ModeRow*>(memory + floats * rows * lane)),
          listed(reinterpret_cast<ListedRow*>(motion + rows)), count(rows) {}
};

/// What all modes have in common.
struct Tuning {
    static constexpr float half_rate = 3.141592F; ///< radians per frame, rounded down
    static constexpr float top = 3.138F;          ///< float cannot hold poles nearer to that
    static constexpr float fade_rate = 500;       ///< 1/s, of a mode that is bent past it

    float angle;   ///< radians per frame at a ratio of 1
    float damping; ///< 1/s
    float step;    ///< seconds per frame
    float give;    ///< metres that a newton moves a mode's mass within a frame

    struct Tuned {
        ModePoles poles;
        Vector push, contact;
    };

    [[nodiscard]] Tuned of(const ListedRow& row) const {
        const Vector wanted = angle * row.ratio, held = clamp(wanted, 1e-9F, top);
        const auto exists = wanted < half_rate;
        const Vector decay = row.decay + damping + (exists ? Vector{} : splat<Vector>(fade_rate));
        const ModePoles poles(held, min(decay * step, splat<Vector>(16)));
        return {poles, exists ? poles.swing : Vector{}, give * row.share * row.share / held};
    }
};

class ListedModes {
public:
    using Bank = ModeBankFor<UsedOutputs{.out = true, .free = false, .bridge = false},
                             UsedOutputs{.out = true, .free = true, .bridge = false}>;

    /// Takes new controls, and whatever the listed rows now say.
    void aim(const Rows& rows, const Tuning& wanted, float floor, UsedOutputs used) {
        const float angle = bank_.awake > 0 ? tuning_.angle : wanted.angle;
        tuning_ = wanted;
        tuning_.angle = angle;
        wanted_angle_ = wanted.angle;
        bank_.floor = floor;
        bank_.quietest = 1e-30F;
        bank_.at_pickup = !used.free;
        if (wait_ == 0)
            glide();
        retune_awake(rows);
    }

    [[nodiscard]] bool silent() const { return bank_.awake == 0 && wait_ == 0 && last_ == 0; }
    void rest(int frames) { bank_.rest(frames); }

    /// `signals.out` must have room for one frame more.
    void run(const Rows& rows, StringSignals signals) {
        // The bank gives a force's effect at once, and a sine starts from 0: so out is a frame
        // late.
        *signals.out++ = last_;
        for (int n = 0, count = 0; n < signals.frames; n += count) {
            count = wait_ > 0 ? min(wait_, signals.frames - n) : signals.frames - n;
            const StringSignals part = signals.part(n, count);
            if (stale_ && part.forced())
                retune_sleeping(rows);
            bank_.run(rows.motion, part);
            if (wait_ > 0 && (wait_ -= count) == 0 && glide())
                retune_awake(rows);
        }
        last_ = signals.used.out ? signals.out[signals.frames - 1] : 0;
    }

private:
    /// A leap of pitch would click, so it is taken in steps of 2% every 4 frames.
    bool glide() {
        constexpr float most = 1.02F;
        if (tuning_.angle == wanted_angle_)
            return false;
        tuning_.angle = clamp(wanted_angle_, tuning_.angle / most, tuning_.angle * most);
        wait_ = tuning_.angle == wanted_angle_ ? 0 : 4;
        return true;
    }

    /// Each mode keeps its amplitude and phase. With y = A sin(phase) and lean = (1 - keep) / 2,
    /// its v is lean y + swing A cos(phase).
    [[gnu::noinline]] void retune_awake(const Rows& rows) {
        for (int r = 0; r < bank_.awake; ++r) {
            ModeRow& row = rows.motion[r];
            const Vector keep = row.keep, swing = rows.listed[r].swing, lean = 0.5F - 0.5F * keep;
            const Vector cosine = (row.v - lean * row.y) / max(swing, 1e-4F * lean + 1e-20F);
            tune(rows, r);
            const Vector v = (0.5F - 0.5F * row.keep) * row.y + rows.listed[r].swing * cosine;
            row.v = (row.keep == keep) & (rows.listed[r].swing == swing) ? row.v : v;
        }
        stale_ = true;
    }

    /// Also finds the last row that an input can move.
    [[gnu::noinline]] void retune_sleeping(const Rows& rows) {
        for (int r = bank_.awake; r < rows.count; ++r)
            tune(rows, r);
        bank_.rows = rows.count;
        while (bank_.rows > 0 && lane_max(rows.motion[bank_.rows - 1].push) == 0)
            --bank_.rows;
        stale_ = false;
    }

    void tune(const Rows& rows, int r) const {
        const auto [poles, push, contact] = tuning_.of(rows.listed[r]);
        ModeRow& row = rows.motion[r];
        row.set_poles(poles.spring, poles.loss);
        row.push = push;
        row.contact = contact;
        row.pickup = rows.listed[r].gain;
        rows.listed[r].swing = poles.swing;
    }

    Bank bank_;
    Tuning tuning_;
    float wanted_angle_;
    float last_; ///< the next frame's out
    int wait_;   ///< frames until the pitch may take another step
    bool stale_; ///< the sleeping rows are out of tune
};

} // namespace LUTHIER_ISA
} // namespace modes

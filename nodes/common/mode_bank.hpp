// The modes of a resonator, a row of them to a vector. A mode with the poles r e^(+-i angle) steps
// by
//
//     y' = (1 - loss - spring) y + v      loss   = 1 - r^2
//     v' = v - spring y                   spring = (1 - r)^2 + 4 r sin^2(angle / 2)
//
// where v is about y's increment. Neither line waits for the other, and the pitch rests on `spring`
// alone, which float holds well however small it is. The rounding of (1 - loss - spring) does alter
// the loss, by up to 1e-7, so that much is given back at every check.
//
// A check comes every 256 frames from the reset, whatever the blocks are. It also puts to sleep the
// top rows that have died away. A force wakes them all.
//
// A string scales each y so that their plain sum is its slope at the bridge, up to a factor. The
// state runs one force-free step ahead: a frame adds its force, reads out and bridge, steps, and
// reads free.
#pragma once

#include "lane_sums.hpp"
#include "string_signals.hpp"

namespace luthier::sdk {
inline namespace LUTHIER_ISA {

/// The poles of a row of modes, from their radians and their rate of decay per frame.
struct ModePoles {
    Vector spring, loss;
    Vector swing; ///< r sin(angle): where a mode that starts as a sine of 1 is a frame later

    ModePoles(Vector angle, Vector decay) {
        // 1 - e^-decay would cancel where the decay is slow, so there its series takes over.
        const Vector lost = decay < 0.1F
                                ? decay * polynomial(decay, 1.0F, -0.5F, 1.0F / 6, -1.0F / 24)
                                : 1.0F - exponential(-decay);
        const Vector r = 1.0F - lost, half = sine(0.5F * angle);
        spring = lost * lost + 4.0F * r * half * half;
        loss = lost * (1.0F + r);
        swing = r * sine(angle);
    }
};

struct ModeRow {
    static constexpr int check_frames = 256;

    Vector y, v;
    Vector keep, spring;
    Vector refund;          ///< the share of the state that rounding takes between two checks
    Vector push;            ///< the effect of one newton
    Vector contact, pickup; ///< `free` and `out` for a y of 1

    void set_poles(Vector new_spring, Vector loss) {
        spring = new_spring;
        keep = 1.0F - (spring + loss);
        refund = (((1.0F - keep) - spring) - loss) * (0.5F * check_frames);
    }

    /// The square of each mode's amplitude.
    [[nodiscard]] Vector power() const {
        const Vector sine_squared = spring * (1.0F - 0.25F * spring);
        return (v * v + spring * y * (y - v)) / max(sine_squared, splat<Vector>(1e-20F));
    }
};

/// It has two loops: a lean one for the `Usual` outputs without a force, and one for `All`.
template <UsedOutputs Usual, UsedOutputs All>
struct ModeBankFor {
    static constexpr int width = lanes<Vector>;

    int rows;        ///< those that a force wakes
    int awake;       ///< rows from here on are at rest, whatever their y and v hold
    float pull;      ///< newtons on the bridge for a y of 1
    float floor;     ///< a mode may sleep below this share of `strongest`
    float quietest;  ///< or below this power
    float strongest; ///< the greatest power of a mode when the force last acted
    int clock;       ///< frames since the last check
    bool driven;     ///< by a force, since the last check
    bool at_pickup;  ///< powers count as `out` has them

    static int rows_for(int modes) { return (modes + width - 1) / width; }
    static std::size_t floats_for(int modes) {
        return rows_for(modes) * sizeof(ModeRow) / sizeof(float);
    }
    /// The numbers of a row's modes, counting from 1.
    static Vector numbers(int row) {
        Vector first{};
        for (int k = 0; k < width; ++k)
            first[k] = static_cast<float>(k + 1);
        return first + static_cast<float>(row * width);
    }

    void wake(ModeRow* row) {
        for (; awake < rows; ++awake)
            row[awake].y = row[awake].v = Vector{};
        driven = true;
    }

    /// Lets frames without a force pass, while no row is awake.
    void rest(int frames) { clock = (clock + frames) % ModeRow::check_frames; }

    void run(ModeRow* row, const StringSignals& signals) {
        for (int n = 0; n < signals.frames;) {
            const int count = min(min(signals.frames - n, chunk), ModeRow::check_frames - clock);
            const StringSignals part = signals.part(n, count);
            const bool forced = part.forced();
            if (forced)
                wake(row);
            if (count == 1)
                run_frame(row, part, forced);
            else
                run_chunk(row, part, forced);
            n += count;
            clock += count;
            if (clock == ModeRow::check_frames)
                check(row);
        }
    }

private:
    static constexpr int chunk = 64; ///< frames
    static constexpr int group = 5;  ///< rows whose motion fits in the registers

    /// The outputs of one frame, before their lanes are added up.
    struct Sums {
        Vector out, free, bridge;
    };

    static void advance(const ModeRow& row, Vector& y, Vector& v, Sums& sums) {
        sums.bridge += y;
        const Vector next = mul_add(row.keep, y, v);
        v = mul_add(-row.spring, y, v);
        y = next;
        sums.free = mul_add(row.contact, y, sums.free);
    }

    static void push(const ModeRow& row, Vector& y, Vector& v, float force) {
        y = mul_add(splat<Vector>(force), row.push, y);
        v = mul_add(splat<Vector>(force), row.push, v);
    }

    void run_frame(ModeRow* row, const StringSignals& signals, bool forced) const {
        const float force = signals.force[0];
        Sums sums{};
        for (int r = 0; r < awake; ++r) {
            Vector y = row[r].y, v = row[r].v;
            if (forced)
                push(row[r], y, v, force);
            sums.out = mul_add(row[r].pickup, y, sums.out);
            advance(row[r], y, v, sums);
            row[r].y = y;
            row[r].v = v;
        }
        if (signals.used.out)
            signals.out[0] = lane_sum(sums.out);
        if (signals.used.free)
            signals.free[0] = lane_sum(sums.free);
        if (All.bridge && signals.used.bridge)
            signals.bridge[0] = pull * lane_sum(sums.bridge);
    }

    /// The same sums in the same order, but with each group of rows taken through all the frames.
    [[gnu::noinline]] void run_chunk(ModeRow* row, const StringSignals& signals,
                                     bool forced) const {
        Sums sums[chunk];
        int first = 0;
        for (int groups = max((awake + group - 1) / group, 1); groups > 0; --groups) {
            const int count = (awake - first) / groups;
            if (forced || !Usual.cover(signals.used))
                run_group<true>(row + first, count, first == 0, forced, signals, sums);
            else
                run_group<false>(row + first, count, first == 0, forced, signals, sums);
            first += count;
        }
        if (signals.used.out)
            lane_sums(signals.out, signals.frames, 1, [&](int n) { return sums[n].out; });
        if (signals.used.free)
            lane_sums(signals.free, signals.frames, 1, [&](int n) { return sums[n].free; });
        if (All.bridge && signals.used.bridge)
            lane_sums(signals.bridge, signals.frames, pull, [&](int n) { return sums[n].bridge; });
    }

    /// Without `Full` it leaves out the force, and sums only the usual outputs.
    template <bool Full, int Rows = group>
    static void run_group(ModeRow* __restrict row, int count, bool first, bool forced,
                          const StringSignals& signals, Sums* __restrict sums) {
        if constexpr (Rows > 0)
            if (count < Rows)
                return run_group<Full, Rows - 1>(row, count, first, forced, signals, sums);
        constexpr UsedOutputs summed = Full ? All : Usual;
        const Input<float> force = signals.force;
        const int frames = signals.frames;
        Vector y[group], v[group];
        for (int r = 0; r < Rows; ++r) {
            y[r] = row[r].y;
            v[r] = row[r].v;
        }
        for (int n = 0; n < frames; ++n) {
            Sums sum{};
            if (!first)
                sum = {summed.out ? sums[n].out : Vector{}, summed.free ? sums[n].free : Vector{},
                       summed.bridge ? sums[n].bridge : Vector{}};
            if (Full && forced)
                for (int r = 0; r < Rows; ++r)
                    push(row[r], y[r], v[r], force[n]);
            for (int r = 0; r < Rows; ++r) {
                sum.out = mul_add(row[r].pickup, y[r], sum.out);
                advance(row[r], y[r], v[r], sum);
            }
            if (summed.out)
                sums[n].out = sum.out;
            if (summed.free)
                sums[n].free = sum.free;
            if (summed.bridge)
                sums[n].bridge = sum.bridge;
        }
        for (int r = 0; r < Rows; ++r) {
            row[r].y = y[r];
            row[r].v = v[r];
        }
    }

    [[nodiscard]] Vector power(const ModeRow& row) const {
        return at_pickup ? row.power() * row.pickup * row.pickup : row.power();
    }

    [[gnu::noinline]] void check(ModeRow* row) {
        Vector most{};
        for (int r = 0; r < awake; ++r) {
            row[r].y = mul_add(row[r].refund, row[r].y, row[r].y);
            row[r].v = mul_add(row[r].refund, row[r].v, row[r].v);
            if (driven)
                most = max(power(row[r]), most);
        }
        if (driven)
            strongest = lane_max(most);
        else
            while (awake > 0 && lane_max(power(row[awake - 1])) < max(floor * strongest, quietest))
                --awake;
        driven = false;
        clock = 0;
    }
};

/// A string's.
using ModeBank = ModeBankFor<UsedOutputs{.out = false, .free = true, .bridge = true},
                             UsedOutputs{.out = true, .free = true, .bridge = true}>;

} // namespace LUTHIER_ISA
} // namespace luthier::sdk

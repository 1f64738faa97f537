// A string on a grid that may change while it sounds. A long grid runs point by point, and a short
// one by its modes.
#pragma once

#include "grid_modes.hpp"
#include "stiff_string.hpp"

namespace luthier::sdk {
inline namespace LUTHIER_ISA {

/// An output's value in the next frame, and its increment.
struct Motion {
    float y, v;
};

struct GridString {
    GridModes modes;
    StiffString points;
    StringTap pickup;
    int intervals; ///< 0 until the first set()
    int last_point;
    float pull;    ///< newtons on the bridge per metre at the last point
    bool sounding; ///< a force has acted

    void set(const StringGrid& grid, double position, double pickup_share, float* memory) {
        const bool was_short = is_short();
        if (sounding && was_short && grid.intervals > GridModes::most_intervals)
            modes_to_points(memory);
        intervals = grid.intervals;
        if (!is_short() || !was_short) {
            points.set(grid, position, memory);
            pickup = points.tap(pickup_share);
            last_point = points.place(intervals - 1);
        }
        if (is_short())
            modes.set(grid, position, pickup_share);
        if (sounding && is_short() && !was_short)
            points_to_modes(memory);
    }

    void set_pull(double tension_over_length) {
        modes.bank.pull = pull = static_cast<float>(tension_over_length * intervals);
    }

    [[nodiscard]] Motion out(const float* memory) const {
        if (!is_short())
            return {pickup.read(memory), pickup.read(memory + StiffString::width)};
        const auto weight = [&](int r) { return modes.row[r].pickup; };
        return {modes.sum(&ModeRow::y, weight), modes.sum(&ModeRow::v, weight)};
    }

    [[nodiscard]] Motion bridge(const float* memory) const {
        if (!is_short())
            return {pull * memory[last_point], pull * memory[last_point + StiffString::width]};
        const auto weight = [&](int /*row*/) { return pull; };
        return {modes.sum(&ModeRow::y, weight), modes.sum(&ModeRow::v, weight)};
    }

    void run(const StringSignals& signals, float* memory) {
        sounding = sounding || signals.forced();
        if (is_short())
            modes.bank.run(modes.row, signals);
        else if (signals.frames > 4 && points.rows <= held_rows)
            run_held<GridModes::most_intervals / StiffString::width + 1>(signals, memory);
        else
            run_points(signals, memory, reinterpret_cast<StringRow*>(memory), points.rows, [] {});
    }

private:
    /// Grids of up to this many rows have a loop of their own, unrolled and held in registers.
    static constexpr int held_rows = 12;

    [[nodiscard]] bool is_short() const { return intervals <= GridModes::most_intervals; }

    void modes_to_points(float* memory) {
        points.clear(intervals, memory);
        for (int point = 1; point < intervals; ++point) {
            float* at = memory + points.place(point);
            at[0] = modes.at_point(&ModeRow::y, point);
            at[StiffString::width] = modes.at_point(&ModeRow::v, point);
        }
        modes.bank.awake = 0;
    }

    void points_to_modes(const float* memory) {
        for (int point = 1; point < intervals; ++point) {
            const float* at = memory + points.place(point);
            modes.add_point(point, at[0], at[StiffString::width]);
        }
    }

    template <int Rows>
    void run_held(const StringSignals& signals, float* memory) const {
        if constexpr (Rows <= held_rows) {
            if (points.rows > Rows)
                return run_held<Rows + 1>(signals, memory);
            auto* stored = reinterpret_cast<StringRow*>(memory);
            StringRow held[Rows];
            for (int r = 0; r < Rows; ++r)
                held[r] = stored[r];
            run_points(signals, memory, held, Rows, [&] {
                for (int r = 0; r < Rows; ++r)
                    stored[r].y = held[r].y;
            });
            for (int r = 0; r < Rows; ++r)
                stored[r].v = held[r].v;
        }
    }

    /// `publish` puts the rows' displacements in `memory`, where the taps read them.
    template <class Publish>
    void run_points(const StringSignals& signals, const float* memory, StringRow* row, int rows,
                    Publish publish) const {
        for (int n = 0; n < signals.frames; ++n) {
            if (signals.force[n] != 0) {
                StiffString::push(row, rows, signals.force[n]);
                publish();
            }
            signals.out[n] = pickup.read(memory);
            signals.bridge[n] = pull * memory[last_point];
            points.step(row, rows);
            publish();
            signals.free[n] = points.contact.read(memory);
        }
    }
};

} // namespace LUTHIER_ISA
} // namespace luthier::sdk

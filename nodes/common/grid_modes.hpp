// The recurrence of stiff_string.hpp, taken apart into the grid's own modes. The motion is the same
// but for rounding. On a short grid it is much faster, because there each step of the points has to
// wait for a long chain of differences, with too few points to fill the wait.
//
// On N intervals, mode k is sin(k pi j / N) at the point j intervals from the bridge, and d2
// multiplies it by -q, with q = 4 sin^2(k pi / 2N). So in the terms of mode_bank.hpp
//
//     spring = courant q (1 + bending q) / (1 + gamma)
//     loss   = 2 gamma / (1 + gamma) + sigma spring
//
// and y is the mode's displacement at the point next to the bridge.
#pragma once

#include "mode_bank.hpp"
#include "string_grid.hpp"

namespace luthier::sdk {
inline namespace LUTHIER_ISA {

struct GridModes {
    static constexpr int most_intervals = 65;

    ModeBank bank;
    int intervals;
    ModeRow row[(most_intervals - 1) / lanes<Vector>];

    /// A sounding string's modes keep their amplitudes, as far as the new grid has them.
    void set(const StringGrid& grid, double position, double pickup) {
        const int before = intervals;
        intervals = grid.intervals;
        bank.rows = ModeBank::rows_for(intervals - 1);
        bank.awake = min(bank.awake, bank.rows);
        bank.floor = 1e-16F; // far below the rounding of the strongest mode
        const auto loss = static_cast<float>(2 * grid.gamma / (1 + grid.gamma));
        const auto give = static_cast<float>(2 * grid.give / intervals);
        for (int r = 0; r < bank.rows; ++r) {
            const Vector k = ModeBank::numbers(r);
            const auto exists = k < static_cast<float>(intervals);
            const Vector spring = springs(grid, r);
            row[r].set_poles(spring, loss + static_cast<float>(grid.sigma) * spring);

            const Vector last = shape(k, 1, intervals), contact = shape_at(k, position);
            row[r].push = exists ? give * contact * last : Vector{};
            row[r].contact = exists ? contact / last : Vector{};
            row[r].pickup = exists ? shape_at(k, pickup) / last : Vector{};
            if (r < bank.awake && before != intervals) {
                const auto stays = k < static_cast<float>(min(before, intervals));
                const Vector scale = stays ? last / shape(k, 1, before) : Vector{};
                row[r].y *= scale;
                row[r].v *= scale;
            }
        }
    }

    /// The sum over the modes of y or v, each times weight(r).
    template <class Weight>
    [[nodiscard]] float sum(Vector ModeRow::*field, Weight weight) const {
        Vector total{};
        for (int r = 0; r < bank.awake; ++r)
            total += weight(r) * row[r].*field;
        return lane_sum(total);
    }

    /// The y or v of a point from 1 to intervals - 1.
    [[nodiscard]] float at_point(Vector ModeRow::*field, int point) const {
        return sum(field, [&](int r) {
            const Vector k = ModeBank::numbers(r);
            return k < static_cast<float>(intervals)
                       ? shape(k, intervals - point, intervals) / shape(k, 1, intervals)
                       : Vector{};
        });
    }

    /// Adds a point's displacement and its increment to the motion.
    void add_point(int point, float y, float v) {
        bank.wake(row);
        for (int r = 0; r < bank.rows; ++r) {
            const Vector k = ModeBank::numbers(r);
            const Vector share = k < static_cast<float>(intervals)
                                     ? 2.0F / static_cast<float>(intervals) *
                                           shape(k, intervals - point, intervals) *
                                           shape(k, 1, intervals)
                                     : Vector{};
            row[r].y += share * y;
            row[r].v += share * v;
        }
    }

private:
    /// Worked out in double from the points' own float coefficients, so that both keep in phase.
    static Vector springs(const StringGrid& grid, int r) {
        const double courant = static_cast<float>(grid.courant / (1 + grid.gamma));
        const double bending = static_cast<float>(grid.bending);
        return each_lane(ModeBank::numbers(r), [&](double k) {
            const double chord = 2 * std::sin(k * pi / (2 * grid.intervals)), q = chord * chord;
            return courant * q * (1 + bending * q);
        });
    }

    /// sin(k pi j / n). Whole turns come off first, while the numbers are still exact.
    static Vector shape(Vector k, int j, int n) {
        const Vector steps = k * static_cast<float>(j);
        const auto turn = static_cast<float>(2 * n);
        return sine((steps - turn * nearest(steps / turn)) * static_cast<float>(pi / n));
    }

    [[nodiscard]] Vector shape_at(Vector k, double share) const {
        const auto [left, weight] = GridPlace::at(share, intervals);
        return weight[0] * shape(k, intervals - left, intervals) +
               weight[1] * shape(k, intervals - left - 1, intervals);
    }
};

} // namespace LUTHIER_ISA
} // namespace luthier::sdk

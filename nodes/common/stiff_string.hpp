// The moving state of a stiff, lossy string with hinged ends. With d2 the second difference along
// the string, one step takes the displacement y and its increment v to
//
//     z = y + sigma v                  (the b3 loss: the restoring force sees y slightly ahead)
//     w = z - bending d2(z)
//     v = v + (courant d2(w) - 2 gamma v) / (1 + gamma)
//     y = y + v
//
// Storing v, and taking d2 as a difference of differences, keeps bass strings in tune in float.
//
// Each lane of a vector holds one stretch of the string, a point per row. Neighbouring points are
// then neighbouring rows, and only the first and the last row need a slide between lanes.
#pragma once

#include "string_grid.hpp"

namespace luthier::sdk {
inline namespace LUTHIER_ISA {

/// One row of points. The coefficients are zero beyond the string's end, which holds it still.
struct StringRow {
    Vector y, v, w;
    Vector bending, courant;
    Vector push; ///< the effect of one newton
};

/// A place between two grid points.
struct StringTap {
    int at[2]; ///< where their displacements lie in the rows' memory
    float weight[2];

    [[nodiscard]] float read(const float* memory) const {
        return mul_add(weight[0], memory[at[0]], weight[1] * memory[at[1]]);
    }
};

struct StiffString {
    static constexpr int width = lanes<Vector>;
    static constexpr int row_floats = sizeof(StringRow) / sizeof(float);

    int intervals, rows; ///< 0 until the first set()
    float sigma, loss;
    StringTap contact;

    static int rows_for(int count) { return (count - 2) / width + 1; }
    /// The floats of memory needed: the rows, then room to change the grid in.
    static std::size_t floats_for(double max_intervals) {
        const auto most = static_cast<int>(max_intervals);
        return rows_for(most) * row_floats + 2 * most;
    }

    /// Where the displacement of a point from 1 to intervals - 1 lies; its increment is `width` on.
    [[nodiscard]] int place(int point) const {
        return (point - 1) % rows * row_floats + (point - 1) / rows;
    }

    [[nodiscard]] StringTap tap(double share) const {
        const auto [left, weight] = GridPlace::at(share, intervals);
        return {{place(max(left, 1)), place(min(left + 1, intervals - 1))}, {weight[0], weight[1]}};
    }

    /// Lays out a grid at rest, without coefficients.
    void clear(int count, float* memory) {
        intervals = count;
        rows = rows_for(count);
        __builtin_memset(memory, 0, rows * sizeof(StringRow));
    }

    void set(const StringGrid& grid, double position, float* memory) {
        if (grid.intervals != intervals)
            change_grid(grid.intervals, memory);
        sigma = static_cast<float>(grid.sigma);
        loss = static_cast<float>(2 * grid.gamma / (1 + grid.gamma));
        IntVector point{};
        for (int k = 0; k < width; ++k)
            point[k] = 1 + k * rows;
        auto* row = reinterpret_cast<StringRow*>(memory);
        for (int r = 0; r < rows; ++r, point += 1) {
            const IntVector moves = point < intervals;
            row[r].bending = moves ? splat<Vector>(grid.bending) : Vector{};
            row[r].courant = moves ? splat<Vector>(grid.courant / (1 + grid.gamma)) : Vector{};
            row[r].push = Vector{};
        }
        contact = tap(position);
        for (int side = 0; side < 2; ++side)
            row[contact.at[side] / row_floats].push[contact.at[side] % row_floats] +=
                static_cast<float>(contact.weight[side] * grid.give);
    }

    /// Adds the effect of a force to the step just taken.
    static void push(StringRow* row, int count, float force) {
#pragma GCC unroll 12
        for (int r = 0; r < count; ++r) {
            row[r].v = mul_add(splat<Vector>(force), row[r].push, row[r].v);
            row[r].y = mul_add(splat<Vector>(force), row[r].push, row[r].y);
        }
    }

    /// One step without force. With a constant `count` and local rows, it all stays in registers.
    void step(StringRow* row, int count) const {
        const auto ahead = [&](int r) { return mul_add(splat<Vector>(sigma), row[r].v, row[r].y); };
        along(count, ahead,
              [&](int r, Vector z, Vector d2) { row[r].w = mul_add(-row[r].bending, d2, z); });
        along(
            count, [&](int r) { return row[r].w; },
            [&](int r, Vector /*w*/, Vector d2) {
                const Vector kept = mul_add(splat<Vector>(-loss), row[r].v, row[r].v);
                row[r].v = mul_add(row[r].courant, d2, kept);
                row[r].y += row[r].v;
            });
    }

private:
    /// Calls take(row, x, d2(x)) for each row, where x = value(row) and is zero beyond the ends.
    template <class Value, class Take>
    static void along(int count, Value value, Take take) {
        Vector here = value(0);
        const Vector beyond = slide<1>(here, Vector{});
        Vector slope = here - slide<width - 1>(Vector{}, value(count - 1));
#pragma GCC unroll 12
        for (int r = 0; r < count - 1; ++r) {
            const Vector next = value(r + 1);
            take(r, here, (next - here) - slope);
            slope = next - here;
            here = next;
        }
        take(count - 1, here, (beyond - here) - slope);
    }

    /// The cubic through the four points around x, of y (`field` 0) or v (`field` width).
    [[nodiscard]] float between(double x, int field, const float* memory) const {
        const auto at = [&](int point) -> double { // a hinged end mirrors the string upside down
            if (point == 0 || point == intervals)
                return 0;
            if (point < 0 || point > intervals)
                return -memory[place(point < 0 ? 1 : intervals - 1) + field];
            return memory[place(point) + field];
        };
        const int i = static_cast<int>(x);
        const double t = x - i;
        return static_cast<float>((t + 1) * (t - 2) * ((t - 1) * at(i) - t * at(i + 1)) / 2 +
                                  t * (t - 1) * ((t + 1) * at(i + 2) - (t - 2) * at(i - 1)) / 6);
    }

    /// Carries the motion over to another grid, so that a sounding string can be bent or stiffened.
    void change_grid(int count, float* memory) {
        const bool sounding = intervals > 0;
        float* spare = memory + max(rows, rows_for(count)) * row_floats;
        for (int point = 1; sounding && point < count; ++point) {
            const double x = static_cast<double>(point) * intervals / count;
            spare[2 * point] = between(x, 0, memory);
            spare[2 * point + 1] = between(x, width, memory);
        }
        clear(count, memory);
        for (int point = 1; sounding && point < count; ++point) {
            memory[place(point)] = spare[2 * point];
            memory[place(point) + width] = spare[2 * point + 1];
        }
    }
};

} // namespace LUTHIER_ISA
} // namespace luthier::sdk

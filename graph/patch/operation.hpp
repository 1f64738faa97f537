// The operations of expressions, and what each means for numbers and for ranges of numbers.
#pragma once

#include "graph/patch/op.hpp"

#include <limits>
#include <vector>

namespace luthier {

enum class NoteField : std::uint8_t {
    Key,
    Freq,
    Velocity,
    Gate,
    Channel,
    Pressure,
    Timbre,
    Pan,
    Pedal,
    Random,
    Program,
    Drum,
    Slot,
    SlotHeld,
    SlotAge,
    ControllerChannel, ///< whose `per_channel` parameters it reads; patches cannot name it
    Count
};

struct Interval {
    double low = -std::numeric_limits<double>::infinity();
    double high = std::numeric_limits<double>::infinity();
};

struct Table {
    std::vector<double> cells; ///< row by row
    int columns = 1;
    Interval range;       ///< of the last column
    bool is_curve = true; ///< one column, or two of which the first rises

    [[nodiscard]] int rows() const { return static_cast<int>(cells.size()) / columns; }
    [[nodiscard]] double entry(double index) const;
    [[nodiscard]] double lookup(double x) const;
};

/// A pure function's value.
double apply(Op op, double a, double b = 0, double c = 0) noexcept;
/// Bounds on a pure function's values, never too tight.
Interval bound(Op op, Interval a, Interval b, Interval c);

} // namespace luthier

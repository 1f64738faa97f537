// The operations of expressions, and what each means for numbers and for ranges of numbers.
#pragma once

#include <cstdint>
#include <limits>
#include <vector>

namespace luthier {

// clang-format off
enum class Op : std::uint8_t {
    // Sources.
    Constant, Parameter, ParameterTarget, Note, Input, NodeOutput, Import, Export,
    // Need more than their arguments.
    Latch, Speed, Entry, Lookup,
    // Pure functions of one, two and three arguments.
    Negate, Not, Abs, Sign, Floor, Ceil, Round, Sqrt, Exp, Log, Log2, Log10,
    Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh,
    Add, Subtract, Multiply, Divide, Mod, Pow, Atan2, Min, Max,
    Less, LessEqual, Greater, GreaterEqual, Equal, NotEqual, And, Or,
    Select,
    // Made by the scheduler from two of the above, with the same rounding.
    MultiplyAdd, MultiplyMultiply
};
// clang-format on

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
    Slot,
    SlotHeld,
    SlotAge,
    Count
};

struct Interval {
    double low = -std::numeric_limits<double>::infinity();
    double high = std::numeric_limits<double>::infinity();
};

struct Table {
    std::vector<double> cells; ///< row by row
    int columns = 1;

    [[nodiscard]] int rows() const { return static_cast<int>(cells.size()) / columns; }
    [[nodiscard]] double entry(double index) const;
    [[nodiscard]] double lookup(double x) const;
};

/// A pure function's value.
double apply(Op op, double a, double b = 0, double c = 0) noexcept;
/// Bounds on a pure function's values, never too tight.
Interval bound(Op op, Interval a, Interval b, Interval c);

} // namespace luthier

// Expressions on signals, for kernels.cpp and for fused code.
#pragma once

#include "graph/kernels/functions.hpp"
#include "graph/kernels/kernels.hpp"

namespace luthier::sdk {
inline namespace LUTHIER_ISA {

template <class T>
T table_entry(const SignalTable& table, T index) {
    return gather<T>(table.y, convert<Int<T>>(clamp(index, 0, table.rows - 1)));
}

/// Straight lines between a table's rows.
template <class T>
T table_lookup(const SignalTable& table, T x) {
    const int last = table.rows - 1;
    if (table.x == nullptr) {
        x = clamp(x, 0, last);
        const auto row = convert<Int<T>>(x);
        return mul_add(gather<T>(table.slope, row), x - convert<T>(row), gather<T>(table.y, row));
    }
    x = clamp(x, table.x[0], table.x[last]);
    if (table.rows <= 24) { // trying every row is quicker than gathering
        T y = splat<T>(table.y[0]);
        for (int row = 0; row <= last; ++row)
            y = x >= table.x[row]
                    ? mul_add(splat<T>(table.slope[row]), x - table.x[row], splat<T>(table.y[row]))
                    : y;
        return y;
    }
    Int<T> row{};
    for (int span = table.rows; span > 1; span -= span / 2)
        row = gather<T>(table.x, row + span / 2) <= x ? row + span / 2 : row;
    return mul_add(gather<T>(table.slope, row), x - gather<T>(table.x, row),
                   gather<T>(table.y, row));
}

/// What apply() means in double, in float and on any number of lanes.
template <Op op, class T>
[[gnu::always_inline]] inline T compute(T a, [[maybe_unused]] T b, [[maybe_unused]] T c,
                                        [[maybe_unused]] const SignalTable* table = nullptr) {
    [[maybe_unused]] const T yes = splat<T>(1);
    [[maybe_unused]] const T no{};
    // clang-format off
    if constexpr (op == Op::Entry) return table_entry(*table, a);
    if constexpr (op == Op::Lookup) return table_lookup(*table, a);
    if constexpr (op == Op::Negate) return -a;
    if constexpr (op == Op::Not) return a == no ? yes : no;
    if constexpr (op == Op::Abs) return magnitude(a);
    if constexpr (op == Op::Sign) return a > no ? yes : a < no ? -yes : no;
    if constexpr (op == Op::Floor) return round_down(a);
    if constexpr (op == Op::Ceil) return -round_down(-a);
    if constexpr (op == Op::Round) return round_nearest(a);
    if constexpr (op == Op::Sqrt) return square_root(a);
    if constexpr (op == Op::Exp) return exponential(a);
    if constexpr (op == Op::Exp2) return power_of_two(a);
    if constexpr (op == Op::Log) return natural_logarithm(a);
    if constexpr (op == Op::Log2) return binary_logarithm(a);
    if constexpr (op == Op::Log10) return common_logarithm(a);
    if constexpr (op == Op::Sin) return sine(a);
    if constexpr (op == Op::Cos) return cosine(a);
    if constexpr (op == Op::Tan) return sine(a) / cosine(a);
    if constexpr (op == Op::Asin) return arc_tangent(a, other_leg(a));
    if constexpr (op == Op::Acos) return arc_tangent(other_leg(a), a);
    if constexpr (op == Op::Atan) return arc_tangent(a, yes);
    if constexpr (op == Op::Sinh) return hyperbolic_sine(a);
    if constexpr (op == Op::Cosh) return hyperbolic_cosine(a);
    if constexpr (op == Op::Tanh) return hyperbolic_tangent(a);
    if constexpr (op == Op::Add) return a + b;
    if constexpr (op == Op::Subtract) return a - b;
    if constexpr (op == Op::Multiply) return a * b;
    if constexpr (op == Op::Divide) return a / b;
    if constexpr (op == Op::Mod) return modulo(a, b);
    if constexpr (op == Op::Pow) return power(a, b);
    if constexpr (op == Op::Atan2) return arc_tangent(a, b);
    if constexpr (op == Op::Min) return b < a ? b : a;
    if constexpr (op == Op::Max) return b > a ? b : a;
    if constexpr (op == Op::Less) return a < b ? yes : no;
    if constexpr (op == Op::LessEqual) return a <= b ? yes : no;
    if constexpr (op == Op::Greater) return a > b ? yes : no;
    if constexpr (op == Op::GreaterEqual) return a >= b ? yes : no;
    if constexpr (op == Op::Equal) return a == b ? yes : no;
    if constexpr (op == Op::NotEqual) return a != b ? yes : no;
    if constexpr (op == Op::And) return a != no ? (b != no ? yes : no) : no;
    if constexpr (op == Op::Or) return a != no ? yes : b != no ? yes : no;
    if constexpr (op == Op::Select) return a != no ? b : c;
    if constexpr (op == Op::MultiplyAdd) return a * b + c;
    if constexpr (op == Op::MultiplyMultiply) return a * b * c;
    // clang-format on
}

} // namespace LUTHIER_ISA
} // namespace luthier::sdk

#include "graph/patch/operation.hpp"

#include <algorithm>
#include <cmath>

namespace luthier {
namespace {

/// Like std::clamp, but NaN gives `low`.
double held_within(double x, double low, double high) {
    return x > low ? std::min(x, high) : low;
}

/// From 0 to just short of `b`, also once it is rounded to a float.
double modulo(double a, double b) {
    double rest = a - b * std::floor(a / b);
    rest += rest * b < 0 ? b : 0;
    const double most = b * (1 - 0x1p-24);
    const bool exact = rest == std::floor(rest) && std::abs(rest) < std::abs(b);
    return std::abs(rest) > std::abs(most) && !exact ? most : rest;
}

/// For a function that only rises or only falls in each argument.
Interval at_corners(Op op, Interval a, Interval b) {
    Interval result{Interval{}.high, Interval{}.low};
    for (const double x : {a.low, a.high})
        for (const double y : {b.low, b.high}) {
            const double z = op == Op::Multiply && (x == 0 || y == 0) ? 0 : apply(op, x, y);
            if (std::isnan(z))
                return {};
            result = {std::min(result.low, z), std::max(result.high, z)};
        }
    return result;
}

} // namespace

double Table::entry(double index) const {
    return cells[static_cast<std::size_t>(held_within(index, 0, rows() - 1))];
}

double Table::lookup(double x) const {
    const auto x_at = [&](int row) { return columns == 1 ? row : cells[row * columns]; };
    const auto y_at = [&](int row) { return cells[row * columns + columns - 1]; };
    int low = 0;
    int high = rows() - 1;
    x = held_within(x, x_at(low), x_at(high));
    if (x == x_at(high))
        return y_at(high);
    if (columns == 1)
        high = (low = static_cast<int>(x)) + 1;
    while (high - low > 1) {
        const int middle = (low + high) / 2;
        (x < x_at(middle) ? high : low) = middle;
    }
    return y_at(low) + (y_at(high) - y_at(low)) * ((x - x_at(low)) / (x_at(high) - x_at(low)));
}

double apply(Op op, double a, double b, double c) noexcept {
    // clang-format off
    switch (op) {
    case Op::Negate: return -a;
    case Op::Not: return a == 0 ? 1 : 0;
    case Op::Abs: return std::abs(a);
    case Op::Sign: return a > 0 ? 1 : a < 0 ? -1 : 0;
    case Op::Floor: return std::floor(a);
    case Op::Ceil: return std::ceil(a);
    case Op::Round: return std::round(a);
    case Op::Sqrt: return std::sqrt(a);
    case Op::Exp: return std::exp(a);
    case Op::Exp2: return std::exp2(a);
    case Op::Log: return std::log(a);
    case Op::Log2: return std::log2(a);
    case Op::Log10: return std::log10(a);
    case Op::Sin: return std::sin(a);
    case Op::Cos: return std::cos(a);
    case Op::Tan: return std::tan(a);
    case Op::Asin: return std::asin(a);
    case Op::Acos: return std::acos(a);
    case Op::Atan: return std::atan(a);
    case Op::Sinh: return std::sinh(a);
    case Op::Cosh: return std::cosh(a);
    case Op::Tanh: return std::tanh(a);
    case Op::Add: return a + b;
    case Op::Subtract: return a - b;
    case Op::Multiply: return a * b;
    case Op::Divide: return a / b;
    case Op::Mod: return modulo(a, b);
    case Op::Pow: return std::pow(a, b);
    case Op::Atan2: return std::atan2(a, b);
    case Op::Min: return b < a ? b : a;
    case Op::Max: return b > a ? b : a;
    case Op::Less: return a < b ? 1 : 0;
    case Op::LessEqual: return a <= b ? 1 : 0;
    case Op::Greater: return a > b ? 1 : 0;
    case Op::GreaterEqual: return a >= b ? 1 : 0;
    case Op::Equal: return a == b ? 1 : 0;
    case Op::NotEqual: return a != b ? 1 : 0;
    case Op::And: return a != 0 && b != 0 ? 1 : 0;
    case Op::Or: return a != 0 || b != 0 ? 1 : 0;
    case Op::Select: return a != 0 ? b : c;
    default: return a;
    }
    // clang-format on
}

Interval bound(Op op, Interval a, Interval b, Interval c) {
    // clang-format off
    switch (op) {
    case Op::Negate: case Op::Sign: case Op::Floor: case Op::Ceil: case Op::Round: case Op::Exp:
    case Op::Exp2: case Op::Atan: case Op::Sinh: case Op::Tanh: case Op::Multiply: case Op::Min: case Op::Max:
        return at_corners(op, a, b);
    case Op::Sqrt: case Op::Log: case Op::Log2: case Op::Log10:
        return at_corners(op, {std::max(a.low, 0.0), a.high}, b);
    case Op::Add: case Op::Subtract: {
        const Interval other = op == Op::Add ? b : Interval{-b.high, -b.low};
        const Interval sum{a.low + other.low, a.high + other.high};
        return sum.low <= sum.high ? sum : Interval{};
    }
    case Op::Divide:
        return b.low > 0 || b.high < 0 ? at_corners(op, a, b) : Interval{};
    case Op::Pow: return a.low >= 0 ? at_corners(op, a, b) : Interval{};
    case Op::Abs: return {std::max({a.low, -a.high, 0.0}), std::max(-a.low, a.high)};
    case Op::Mod: return {std::min(b.low, 0.0), std::max(b.high, 0.0)};
    case Op::Sin: case Op::Cos: return {-1, 1};
    case Op::Asin: case Op::Acos: case Op::Atan2: return {-4, 4};
    case Op::Not: case Op::Less: case Op::LessEqual: case Op::Greater: case Op::GreaterEqual:
    case Op::Equal: case Op::NotEqual: case Op::And: case Op::Or:
        return {0, 1};
    case Op::Select: return {std::min(b.low, c.low), std::max(b.high, c.high)};
    default: return {};
    }
    // clang-format on
}

} // namespace luthier

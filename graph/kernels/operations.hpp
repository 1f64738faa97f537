// Expressions on signals. Only kernels.cpp includes this.
#pragma once

#include "graph/kernels/kernels.hpp"
#include "luthier/sdk/math.hpp"

namespace luthier::sdk {
inline namespace LUTHIER_ISA {

/// From 0 to just short of `b`, which rounding alone would not ensure.
template <class T>
[[gnu::always_inline]] inline T modulo(T a, T b) {
    T rest = a - b * round_down(a / b);
    rest = rest * b < 0.0F ? rest + b : rest;
    const T most = b * (1 - 0x1p-24F);
    return magnitude(rest) > magnitude(most) ? most : rest;
}

/// What apply() means in double, in float and on any number of lanes.
template <Op op, class T>
[[gnu::always_inline]] inline T compute(T a, [[maybe_unused]] T b, [[maybe_unused]] T c) {
    [[maybe_unused]] const T yes = splat<T>(1);
    [[maybe_unused]] const T no{};
    // clang-format off
    if constexpr (op == Op::Negate) return -a;
    if constexpr (op == Op::Not) return a == no ? yes : no;
    if constexpr (op == Op::Abs) return magnitude(a);
    if constexpr (op == Op::Sign) return a > no ? yes : a < no ? -yes : no;
    if constexpr (op == Op::Floor) return round_down(a);
    if constexpr (op == Op::Ceil) return -round_down(-a);
    if constexpr (op == Op::Sqrt) return square_root(a);
    if constexpr (op == Op::Exp) return exponential(a);
    if constexpr (op == Op::Sin) return sine(a);
    if constexpr (op == Op::Cos) return cosine(a);
    if constexpr (op == Op::Tanh) return hyperbolic_tangent(a);
    if constexpr (op == Op::Add) return a + b;
    if constexpr (op == Op::Subtract) return a - b;
    if constexpr (op == Op::Multiply) return a * b;
    if constexpr (op == Op::Divide) return a / b;
    if constexpr (op == Op::Mod) return modulo(a, b);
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

/// Fills `count` floats of the output, a T at a time. Unused inputs repeat the first.
template <Op op, class T>
[[gnu::always_inline]] inline void compute_run(const luthier_block* block, std::size_t first,
                                               std::size_t count) {
    const luthier_input a = block->inputs[0];
    const luthier_input b = block->inputs[1];
    const luthier_input c = block->inputs[2];
    float* out = block->outputs[0];
#pragma GCC unroll 2
    for (std::size_t i = first; i < first + count; i += lanes<T>)
        store(out + i,
              compute<op>(load<T>(a.samples + i * a.stride), load<T>(b.samples + i * b.stride),
                          load<T>(c.samples + i * c.stride)));
}

/// One lane runs in vectors along time, which gives the same bits as sample by sample.
template <Op op, class Sample>
[[gnu::noinline]] void operate_many(const luthier_block* block, std::uint32_t offset,
                                    std::uint32_t frames) {
    const std::size_t first = std::size_t{offset} * lanes<Sample>;
    const std::size_t count = std::size_t{frames} * lanes<Sample>;
    const std::size_t whole = count - count % lanes<Vector>;
    compute_run<op, Vector>(block, first, whole);
    if (whole == count)
        return;
    if (whole > 0) // outputs never overlap inputs, so the end can be computed twice
        compute_run<op, Vector>(block, first + count - lanes<Vector>, lanes<Vector>);
    else
#pragma GCC unroll 1
        for (std::size_t i = first; i < first + count; ++i)
            block->outputs[0][i] =
                compute<op>(block->inputs[0].samples[i * block->inputs[0].stride],
                            block->inputs[1].samples[i * block->inputs[1].stride],
                            block->inputs[2].samples[i * block->inputs[2].stride]);
}

template <Op op, class Sample>
void operate(const luthier_block* block, std::uint32_t offset, std::uint32_t frames) {
    if (frames == 1)
        compute_run<op, Sample>(block, std::size_t{offset} * lanes<Sample>, lanes<Sample>);
    else
        operate_many<op, Sample>(block, offset, frames);
}

template <class Sample, Op... ops>
luthier_run find_operation(Op op) {
    luthier_run found = nullptr;
    ((found = op == ops ? operate<ops, Sample> : found), ...);
    return found;
}

/// Null for the rarer functions, which the engine works out sample by sample.
template <class Sample>
luthier_run operation(Op op) {
    using enum Op;
    return find_operation<Sample, Negate, Not, Abs, Sign, Floor, Ceil, Sqrt, Exp, Sin, Cos, Tanh,
                          Add, Subtract, Multiply, Divide, Mod, Min, Max, Less, LessEqual, Greater,
                          GreaterEqual, Equal, NotEqual, And, Or, Select, MultiplyAdd,
                          MultiplyMultiply>(op);
}

} // namespace LUTHIER_ISA
} // namespace luthier::sdk

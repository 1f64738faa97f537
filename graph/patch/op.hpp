#pragma once

#include <cstdint>

namespace luthier {

// clang-format off
enum class Op : std::uint8_t {
    // Sources.
    Constant, Parameter, ParameterTarget, Note, Input, NodeOutput, Import, Export,
    // Need more than their arguments.
    Latch, Sample, Speed, Entry, Lookup,
    // Pure functions of one, two and three arguments.
    Negate, Not, Abs, Sign, Floor, Ceil, Round, Sqrt, Exp, Exp2, Log, Log2, Log10,
    Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh,
    Add, Subtract, Multiply, Divide, Mod, Pow, Atan2, Min, Max,
    Less, LessEqual, Greater, GreaterEqual, Equal, NotEqual, And, Or,
    Select,
    // Made by the scheduler from two of the above, with the same rounding.
    MultiplyAdd, MultiplyMultiply
};
// clang-format on

} // namespace luthier

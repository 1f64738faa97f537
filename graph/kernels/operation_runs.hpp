// One operation over a run of frames. Only kernels.cpp includes this.
#pragma once

#include "graph/kernels/operations.hpp"

namespace luthier::sdk {
inline namespace LUTHIER_ISA {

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
                          load<T>(c.samples + i * c.stride),
                          static_cast<const SignalTable*>(block->shared)));
}

/// One lane runs in vectors along time, which gives the same bits as sample by sample.
template <Op op, class Sample>
[[gnu::noinline, gnu::flatten]] void operate_many(const luthier_block* block, std::uint32_t offset,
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
                            block->inputs[2].samples[i * block->inputs[2].stride],
                            static_cast<const SignalTable*>(block->shared));
}

template <Op op, class Sample>
[[gnu::flatten]] void operate(const luthier_block* block, std::uint32_t offset,
                              std::uint32_t frames) {
    if (frames == 1)
        compute_run<op, Sample>(block, std::size_t{offset} * lanes<Sample>, lanes<Sample>);
    else
        operate_many<op, Sample>(block, offset, frames);
}

template <class Sample, int... Later>
luthier_run find_operation(Op op, std::integer_sequence<int, Later...> /*operations*/) {
    constexpr int first = static_cast<int>(Op::Entry);
    constexpr luthier_run runs[] = {operate<static_cast<Op>(first + Later), Sample>...};
    return runs[static_cast<int>(op) - first];
}

template <class Sample>
luthier_run operation(Op op) {
    constexpr int count = static_cast<int>(Op::MultiplyMultiply) - static_cast<int>(Op::Entry) + 1;
    return find_operation<Sample>(op, std::make_integer_sequence<int, count>{});
}

} // namespace LUTHIER_ISA
} // namespace luthier::sdk

// What all fused code begins with. The engine holds this file as text, and does not compile it.
#pragma once

#include "graph/fuse/ports.hpp"
#include "graph/kernels/levels.hpp"
#include "graph/kernels/operations.hpp"
#include "graph/limits.hpp"

namespace fused {
using namespace luthier;
using namespace luthier::sdk;

/// A node that is not compiled in, with the interface of one that is.
class Called {
public:
    Called(const luthier_block* block, const luthier_kernel* kernel)
        : block_(block), kernel_(kernel) {}

    [[nodiscard]] int lookahead() const {
        return static_cast<int>(clamp(kernel_->lookahead(block_), 1U, 1U << 30U));
    }
    void process(const luthier_input* inputs, float* const* outputs, int frames) const {
        run(kernel_->process, inputs, outputs, frames);
    }
    void produce(const luthier_input* inputs, float* const* outputs, int frames) const {
        run(kernel_->produce, inputs, outputs, frames);
    }
    void consume(const luthier_input* inputs, float* const* outputs, int frames) const {
        run(kernel_->consume, inputs, outputs, frames);
    }

private:
    void run(luthier_run function, const luthier_input* inputs, float* const* outputs,
             int frames) const {
        luthier_block block = *block_;
        block.inputs = inputs;
        block.outputs = outputs;
        function(&block, 0, frames);
    }

    const luthier_block* block_;
    const luthier_kernel* kernel_;
};

template <class Sample>
luthier_input moving(const Sample* samples) {
    return {reinterpret_cast<const float*>(samples), 1};
}

template <class Sample>
luthier_input steady(const Sample* sample) {
    return {reinterpret_cast<const float*>(sample), 0};
}

template <class Sample>
float* floats(Sample* samples) {
    return reinterpret_cast<float*>(samples);
}

/// A loop's step. Delays move whole vectors of frames, so a ragged end is left to the next step.
inline int whole_vectors(int lookahead) {
    return lookahead > width ? lookahead / width * width : lookahead;
}

/// One lane: calls step(n, T{}) for vectors along time, and then for the frames that are left.
template <class Step>
void along_time(int frames, Step step) {
    int n = 0;
    for (; n + width <= frames; n += width)
        step(n, Vector{});
#pragma GCC unroll 1
    for (; n < frames; ++n)
        step(n, 0.0F);
}

/// One multiply-add per sample is enough to tell that a tile has no fault, since any fault makes
/// the sum of the squares NaN or huge.
template <class Sample>
bool may_hold_fault(Sample squares, std::uint32_t active) {
    return (lanes_above<Sample>(size_bits(squares), limits::signal * limits::signal / 2) &
            active) != 0;
}

template <class Sample>
void add_squares(Sample& squares, const Sample* samples, int frames) {
    if constexpr (lanes<Sample> == 1) {
        squares = exceeding<float>(samples, frames, limits::signal) != 0 ? infinity : squares;
    } else {
        Sample odd{};
        int n = 0;
        for (; n + 2 <= frames; n += 2) {
            squares = mul_add(samples[n], samples[n], squares);
            odd = mul_add(samples[n + 1], samples[n + 1], odd);
        }
        squares += n < frames ? mul_add(samples[n], samples[n], odd) : odd;
    }
}

template <class Sample>
void copy(const Sample* from, int frames, Sample* to) {
    for (int n = 0; n < frames; ++n)
        to[n] = from[n];
}

} // namespace fused

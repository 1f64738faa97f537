// Convolves with one stretch of the response, cut into partitions of `block` taps (overlap-save):
//
//     Y[j] = sum over p of X[j - p] H[p]
//
// X[j] is the spectrum of input blocks j - 1 and j, and H[p] that of partition p. The work for a
// block starts when the block is complete. A stage whose blocks last one tick does it at once, so
// its stretch can begin at tap `block`. Any other spreads it over the ticks of the next block, and
// so begins at tap 2 `block`. With blocks of 8 ticks, in stereo:
//
//     tick   0     1  2  3  4  5          6      7
//     work   X[j]  a fifth of Y's bins    left   right
#pragma once

#include "resample.hpp"
#include "transform.hpp"

namespace convolver {
inline namespace LUTHIER_ISA {

constexpr int tick = 64; ///< frames

/// Where a stage's state lies in the node's memory, in floats.
struct Places {
    std::size_t work = 0;    ///< ordinary state, which a reload copies
    std::size_t history = 0; ///< the ring of X, from the end of all ordinary state
};

class Stage {
public:
    /// Takes the taps up to `end`, and its room from `free`.
    Stage(const Channels& response, int block, int end, int max_frames, Places& free)
        : transform_(block), block_(block), delay_(block == tick ? block : 2 * block),
          channels_(static_cast<int>(response.size())), groups_(block / width),
          partitions_((end - delay_ + block - 1) / block),
          // The spare slots let frames that a reload runs twice find the older spectra unchanged.
          slots_(partitions_ + max_frames / block + 1), places_(free),
          response_(static_cast<std::size_t>(groups_) * partitions_ * channels_) {
        free.work += (4 + 4 * channels_) * block;
        free.history += std::size_t{2} * block * slots_;
        std::vector<Complex> scratch(block), spectrum(block);
        std::vector<float> taps(block);
        for (int p = 0; p < partitions_; ++p)
            for (int c = 0; c < channels_; ++c) {
                for (int n = 0, at = delay_ + p * block; n < block; ++n, ++at)
                    taps[n] = at < end ? response[c][at] / static_cast<float>(block) : 0;
                transform_.forward(taps.data(), nullptr, scratch.data(), spectrum.data());
                scatter(spectrum.data(), &response_[p * channels_ + c], partitions_ * channels_);
            }
    }

    [[nodiscard]] std::size_t bytes() const { return response_.size() * sizeof(Bins); }

    /// Does the share of the tick that starts at frame `now`. `past(t)` points to the input from
    /// frame t on, for a block at least.
    template <class Past>
    void advance(std::int64_t now, Past past, float* memory, float* history) const {
        const std::int64_t done = now / block_; // blocks
        if (done == 0)
            return;
        auto* scratch = reinterpret_cast<Complex*>(memory + places_.work);
        Complex* spectrum = scratch + block_;
        Complex* sums = spectrum + block_; // Y, for each channel
        auto* ring = reinterpret_cast<Bins*>(history + places_.history);
        const auto step = static_cast<int>(now % block_) / tick;
        const bool at_once = block_ == tick;
        const int shares = at_once ? 1 : block_ / tick - 1 - channels_;
        const int share = at_once ? 0 : step - 1;

        if (step == 0) {
            transform_.forward(done > 1 ? past(now - 2 * block_) : nullptr, past(now - block_),
                               scratch, spectrum);
            scatter(spectrum, ring + done % slots_, slots_);
        }
        if (share >= 0 && share < shares)
            for (int g = groups_ * share / shares; g < groups_ * (share + 1) / shares; ++g)
                channels_ == 1 ? multiply<1>(ring, done, g, sums)
                               : multiply<2>(ring, done, g, sums);
        for (int c = 0; c < channels_; ++c)
            if (at_once || share == shares + c)
                transform_.inverse(sums + c * block_, scratch,
                                   output(memory, c, (done - 1) * block_ + delay_));
    }

    /// Adds its part of a channel's frames from `now` on, which lie within one tick.
    void add(std::int64_t now, float* memory, int channel, float* out, int frames) const {
        const float* ready = output(memory, channel, now);
        for (int n = 0; n < frames && now >= delay_; ++n)
            out[n] += ready[n];
    }

private:
    static constexpr int width = lanes<Vector>;
    /// A group of neighbouring bins. Each group keeps all its partitions in a row, so a share of
    /// the work reads memory straight through, and sums in registers.
    struct Bins {
        Vector real, imag;
    };

    /// A ring of two blocks for each channel, after the scratch and the sums.
    float* output(float* memory, int channel, std::int64_t frame) const {
        return memory + places_.work + (4 + 2 * channels_ + 2 * channel) * block_ +
               (frame & (2 * block_ - 1));
    }

    void scatter(const Complex* spectrum, Bins* to, std::ptrdiff_t stride) const {
        for (int g = 0; g < groups_; ++g, spectrum += width)
            for (int i = 0; i < width; ++i) {
                to[g * stride].real[i] = spectrum[i].real();
                to[g * stride].imag[i] = spectrum[i].imag();
            }
    }

    /// One group of Y. Slots from before the reset are left out, so a reset need not clear them.
    template <int Count>
    void multiply(const Bins* ring, std::int64_t done, std::ptrdiff_t group, Complex* sums) const {
        const Bins* x = ring + group * slots_;
        const Bins* h = &response_[group * partitions_ * Count];
        Bins by_real[Count]{}, by_imag[Count]{};
        auto slot = static_cast<int>(done % slots_);
        for (auto left = min<std::int64_t>(partitions_, done); left > 0; --left, h += Count) {
            const Bins in = x[slot];
            slot = (slot == 0 ? slots_ : slot) - 1;
            for (int c = 0; c < Count; ++c) {
                by_real[c].real = mul_add(in.real, h[c].real, by_real[c].real);
                by_real[c].imag = mul_add(in.real, h[c].imag, by_real[c].imag);
                by_imag[c].real = mul_add(in.imag, h[c].imag, by_imag[c].real);
                by_imag[c].imag = mul_add(in.imag, h[c].real, by_imag[c].imag);
            }
        }
        for (int c = 0; c < Count; ++c) {
            const Bins y{by_real[c].real - by_imag[c].real, by_real[c].imag + by_imag[c].imag};
            for (int i = 0; i < width; ++i)
                sums[c * block_ + group * width + i] = {y.real[i], y.imag[i]};
        }
    }

    Transform transform_;
    int block_, delay_, channels_, groups_, partitions_, slots_;
    Places places_;
    std::vector<Bins> response_; ///< H, by group, then partition, then channel
};

} // namespace LUTHIER_ISA
} // namespace convolver

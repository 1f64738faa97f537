// The Fourier transform of real signals, through KissFFT.
#pragma once

#include "host/measure/signal/level.hpp"

#include <complex>
#include <memory>
#include <vector>

struct kiss_fftr_state;

namespace luthier {

/// One object serves one thread.
class RealFft {
public:
    /// `size` is even; powers of two are fastest.
    explicit RealFft(std::size_t size);

    [[nodiscard]] std::size_t size() const { return padded_.size(); }

    /// Bins 0 to size / 2, unscaled. The samples are cut or padded with zeros to `size`, and
    /// multiplied by `window` if there is one.
    std::vector<std::complex<float>> forward(Samples samples, Samples window = {});
    /// Undoes forward(). Missing bins are zero.
    std::vector<float> inverse(std::vector<std::complex<float>> bins);

private:
    struct Free {
        void operator()(kiss_fftr_state* plan) const;
    };
    std::unique_ptr<kiss_fftr_state, Free> forward_, inverse_;
    std::vector<float> padded_;
};

} // namespace luthier

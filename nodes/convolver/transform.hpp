// The spectrum of 2 N real samples, as N complex bins at the odd multiples of a quarter of a bin:
//
//     spectrum = FFT((first[n] + i second[n]) exp(i pi n / 2 N))
//
// This is the "right-angle" transform. A product of two such spectra is a convolution in which what
// wraps round spoils only the first half, if one signal's second half is silent. That is all that
// overlap-save needs, and unlike a real FFT's, its bins are all alike.
#pragma once

#include <luthier/node.hpp>

#include <kissfft/kissfft.hh>

namespace convolver {
inline namespace LUTHIER_ISA {
using Complex = std::complex<float>;

class Transform {
public:
    /// `size` is N: a power of two, for which KissFFT changes nothing in its object.
    explicit Transform(int size) : forward_(size, false), inverse_(size, true), twist_(size) {
        for (int n = 0; n < size; ++n)
            twist_[n] = Complex(std::polar(1.0, luthier::sdk::pi * n / (2 * size)));
    }

    /// Null stands for a silent half. `scratch` has room for N bins.
    void forward(const float* first, const float* second, Complex* scratch,
                 Complex* spectrum) const {
        for (std::size_t n = 0; n < twist_.size(); ++n) {
            const float a = first != nullptr ? first[n] : 0, b = second != nullptr ? second[n] : 0;
            const Complex w = twist_[n];
            scratch[n] = {a * w.real() - b * w.imag(), a * w.imag() + b * w.real()};
        }
        forward_.transform(scratch, spectrum);
    }

    /// Gives the second half, N times too large.
    void inverse(const Complex* spectrum, Complex* scratch, float* second) const {
        inverse_.transform(spectrum, scratch);
        for (std::size_t n = 0; n < twist_.size(); ++n)
            second[n] = scratch[n].imag() * twist_[n].real() - scratch[n].real() * twist_[n].imag();
    }

private:
    kissfft<float> forward_, inverse_;
    std::vector<Complex> twist_;
};

} // namespace LUTHIER_ISA
} // namespace convolver

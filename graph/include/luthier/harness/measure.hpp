// Measures of a signal, and of a filter from its impulse response.
#pragma once

#include "luthier/harness/signals.hpp"

#include <algorithm>
#include <bit>
#include <complex>
#include <cstdint>
#include <span>

namespace luthier::harness {

using Samples = std::span<const float>;

/// The sum of the squares.
inline double energy(Samples signal) {
    double sum = 0;
    for (const double sample : signal)
        sum += sample * sample;
    return sum;
}

inline double rms(Samples signal) {
    return std::sqrt(energy(signal) / static_cast<double>(signal.size()));
}

/// The largest magnitude; NaN if a sample is.
inline double peak(Samples signal) {
    std::int32_t most = 0; // sizes compare like their bits, NaN above all, and integers vectorise
    for (const float sample : signal)
        most = std::max(most, std::bit_cast<std::int32_t>(std::abs(sample)));
    return std::bit_cast<float>(most);
}

/// The largest difference between two signals; NaN if a sample is, or if their lengths differ.
inline double distance(Samples a, Samples b) {
    if (a.size() != b.size())
        return std::nan("");
    Signal difference(a.size());
    for (std::size_t n = 0; n < a.size(); ++n)
        difference[n] = a[n] - b[n];
    return peak(difference);
}

/// The Fourier transform at one frequency. Of an impulse response, it is the frequency response.
inline std::complex<double> response(Samples signal, double freq, double rate) {
    const std::complex<double> turn = std::polar(1.0, -2 * std::numbers::pi * freq / rate);
    std::complex<double> sum;
    for (std::size_t n = signal.size(); n-- > 0;)
        sum = sum * turn + static_cast<double>(signal[n]);
    return sum;
}

inline double gain(Samples impulse_response, double freq, double rate) {
    return std::abs(response(impulse_response, freq, rate));
}

/// The delay of a sine in samples, for `freq` above 0. The phase is followed up from 0 Hz, so a
/// delay of many periods reads in full. A negative gain at 0 Hz counts as inversion, not delay.
inline double phase_delay(Samples impulse_response, double freq, double rate) {
    constexpr int steps = 128;
    constexpr double turn = 2 * std::numbers::pi;
    const double highest = peak(impulse_response);
    const auto is_highest = [&](float sample) { return std::abs(sample) >= highest; };
    // Without the delay of its peak, the phase moves little from one step to the next.
    const auto bulk = static_cast<double>(std::ranges::find_if(impulse_response, is_highest) -
                                          impulse_response.begin());
    const double sign = response(impulse_response, 0, rate).real() < -1e-4 * highest ? -1 : 1;
    double phase = 0;
    for (int i = 1; i <= steps; ++i) {
        const double at = freq * i / steps;
        const double wrapped = std::arg(sign * response(impulse_response, at, rate));
        phase += std::remainder(wrapped + turn * bulk * at / rate - phase, turn);
    }
    return bulk - phase * rate / (turn * freq);
}

} // namespace luthier::harness

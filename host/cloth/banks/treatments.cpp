#include "host/cloth/banks/treatments.hpp"

#include "host/measure/signal/fft.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace luthier {

std::vector<float> without_rumble(Samples samples) {
    constexpr double corner = 200;
    const double k = std::tan(std::numbers::pi * corner / bank_rate);
    std::vector<float> result(samples.begin(), samples.end());
    for (const double q : {0.5412, 1.3066}) {
        const double gain = 1 / (1 + k / q + k * k);
        const double a1 = 2 * (k * k - 1) * gain;
        const double a2 = (1 - k / q + k * k) * gain;
        double first = 0;
        double second = 0;
        for (float& sample : result) {
            const double in = gain * sample;
            // The offset keeps digital silence from decaying into slow denormal numbers.
            const double out = in + first + 1e-100;
            first = second - 2 * in - a1 * out;
            second = in - a2 * out;
            sample = static_cast<float>(out);
        }
    }
    return result;
}

double brightness(RealFft& fft, Samples samples, Samples window) {
    double moment = 0;
    double power = 0;
    double bin = 0;
    for (const std::complex<double> value : fft.forward(samples, window)) {
        moment += bin++ * std::norm(value);
        power += std::norm(value);
    }
    return power > 0 ? moment / power * bank_rate / static_cast<double>(fft.size()) : 0;
}

double brightness(Samples samples) {
    RealFft fft(samples.size() + samples.size() % 2);
    return brightness(fft, samples, {});
}

void equalise_level(std::vector<float>& samples) {
    if (const double level = rms(samples); level > 0)
        for (float& sample : samples)
            sample = static_cast<float>(sample * bank_rms / level);
}

void mirror(std::vector<float>& samples) {
    const std::vector<float> backwards(samples.rbegin(), samples.rend());
    samples.insert(samples.end(), backwards.begin(), backwards.end());
}

void sort_by_brightness(BankClips& bank) {
    std::ranges::stable_sort(bank, {}, &BankClip::brightness);
}

} // namespace luthier

#include "host/measure/notes/peaks.hpp"

#include "host/measure/distance/distance.hpp"
#include "host/measure/signal/fft.hpp"
#include "host/measure/signal/window.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace luthier::match {
namespace {

constexpr double lowest_peak = 18, highest_peak = 16000; // Hz
constexpr double least_prominence = 12; // dB; one bin of noise in 60,000 reaches it
constexpr double rumble_corner = 100;   // Hz
constexpr double peak_range = 70;       // dB

/// The level of what lies between the peaks, in dB, at six points in each octave.
class NoiseFloor {
public:
    explicit NoiseFloor(const PowerSpectrum& spectrum) {
        for (int i = 0; i <= place(highest_peak) + 1; ++i) {
            const double freq = lowest_peak * std::exp2(i / 6.0);
            const double reach = std::max(60.0, 0.15 * freq);
            levels_.push_back(decibels(spectrum.median(freq - reach, freq + reach)) / 2);
        }
    }

    [[nodiscard]] double at(double freq) const {
        const auto below = static_cast<std::size_t>(place(freq));
        return std::lerp(levels_[below], levels_[below + 1],
                         place(freq) - static_cast<double>(below));
    }

private:
    static double place(double freq) { return std::max(6 * std::log2(freq / lowest_peak), 0.0); }

    std::vector<double> levels_;
};

} // namespace

double median_of(std::vector<double> values) {
    if (values.empty())
        return 0;
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::ranges::nth_element(values, middle);
    return values.size() % 2 == 1 ? *middle
                                  : (*middle + *std::max_element(values.begin(), middle)) / 2;
}

double PowerSpectrum::median(double low, double high) const {
    const auto bin = [&](double freq) {
        return powers.begin() +
               std::clamp<std::ptrdiff_t>(std::lround(freq / bin_width), 0, std::ssize(powers) - 1);
    };
    return median_of({bin(low), bin(high) + 1});
}

PowerSpectrum power_spectrum(Samples samples, Samples window) {
    RealFft fft(std::bit_ceil(3 * window.size() / 2 + 4));
    const auto size = static_cast<double>(fft.size());
    const double scale = 2 / (size * static_cast<double>(window.size()) * std::pow(rms(window), 2));
    PowerSpectrum spectrum{distance::rate / size};
    for (const std::complex<float> bin : fft.forward(samples, window))
        spectrum.powers.push_back(static_cast<float>(scale) *
                                  (bin.real() * bin.real() + bin.imag() * bin.imag()));
    return spectrum;
}

double Peak::power() const {
    return std::pow(10, level / 10);
}

double Peak::weight() const {
    return std::clamp(1 + level / 60, 0.0, 1.0) * std::clamp((prominence - 8) / 28, 0.0, 1.0);
}

std::vector<Peak> find_peaks(Samples samples) {
    if (samples.size() < 64)
        return {};
    const PowerSpectrum spectrum = power_spectrum(samples, blackman_harris_window(samples.size()));
    const NoiseFloor floor(spectrum);
    const auto& powers = spectrum.powers;
    const double lobe = 3.0 * distance::rate / static_cast<double>(samples.size()); // Hz
    const auto level = [&](std::ptrdiff_t bin) { return decibels(powers[bin]) / 2; };

    std::vector<Peak> peaks;
    double strongest = -HUGE_VAL;
    for (auto bin = static_cast<std::ptrdiff_t>(lowest_peak / spectrum.bin_width) + 1;
         static_cast<double>(bin) * spectrum.bin_width < highest_peak; ++bin) {
        if (powers[bin] <= powers[bin - 1] || powers[bin] < powers[bin + 1])
            continue;
        // The strings of one key, and the side bands of a vibrato, count as one peak.
        const double freq = static_cast<double>(bin) * spectrum.bin_width;
        const auto reach = std::lround(std::max(lobe, 0.006 * freq) / spectrum.bin_width);
        const double prominence = level(bin) - floor.at(freq);
        if (prominence < least_prominence ||
            powers[bin] < *std::max_element(powers.begin() + std::max(bin - reach, 0L),
                                            powers.begin() + bin + reach + 1))
            continue;
        const double below = level(bin - 1), above = level(bin + 1);
        const double shift = (above - below) / (2 * std::max(2 * level(bin) - below - above, 1e-9));
        const double audible = level(bin) - decibels(1 + std::pow(rumble_corner / freq, 2));
        peaks.push_back({freq + shift * spectrum.bin_width, audible, prominence});
        strongest = std::max(strongest, audible);
    }
    for (Peak& found : peaks)
        found.level -= strongest;
    std::erase_if(peaks, [](const Peak& found) { return found.level < -peak_range; });
    return peaks;
}

std::vector<double> level_course(Samples samples) {
    constexpr auto step = static_cast<std::size_t>(level_step * distance::rate);
    std::vector<double> levels;
    for (std::size_t first = 0; first == 0 || first + 2 * step <= samples.size(); first += step)
        levels.push_back(decibels(rms(samples.subspan(first, std::min(2 * step, samples.size())))));
    return levels;
}

Samples clearest_part(Samples note) {
    note = note.subspan(distance::onset_of(note));
    const std::vector<double> levels = level_course(note);
    const double loudest = std::ranges::max(levels);
    const auto time_of = [&](auto place) {
        return level_step * static_cast<double>(place - levels.begin());
    };
    const auto first = std::ranges::find_if(levels, [&](double x) { return x > loudest - 10; });
    const auto faded =
        std::find_if(first, levels.end(), [&](double x) { return x < loudest - 35; });
    return excerpt(note, distance::rate, time_of(first) + 0.01,
                   std::clamp(time_of(faded) - time_of(first), 0.4, 1.0));
}

} // namespace luthier::match

// Under a sliding window, a damped sine's Fourier coefficient is itself a damped phasor, whatever
// the window's shape. So straight lines through its phase and log magnitude give frequency and
// decay with no bias from the window.
#include "host/measure/signal/partial.hpp"

#include "host/measure/signal/spectrum.hpp"
#include "host/measure/signal/window.hpp"

#include <algorithm>
#include <complex>
#include <limits>
#include <numbers>

namespace luthier {
namespace {

using Phasor = std::complex<double>;
constexpr double full_turn = 2 * std::numbers::pi;
constexpr double window_periods = 8;

/// The cleanest window of about `length` samples that shuts out neighbours `spacing` Hz away.
std::vector<float> isolating_window(Samples samples, double rate, double length, double spacing) {
    const double size = std::max(4.0, std::min(length, 0.75 * static_cast<double>(samples.size())));
    const double bins = std::clamp(0.95 * size * spacing / rate, 1.5, 5.2);
    return kaiser_window(static_cast<std::size_t>(size),
                         std::numbers::pi * std::sqrt(bins * bins - 1));
}

/// The coefficient at `omega` (radians per sample) of frames `hop` samples apart.
struct Heterodyne {
    std::size_t hop;
    std::vector<Phasor> frames;

    Heterodyne(Samples samples, Samples window, double omega)
        : hop(std::max<std::size_t>(1,
                                    std::min(window.size(), samples.size() - window.size()) / 4)) {
        std::vector<Phasor> kernel;
        Phasor phasor = 1;
        const Phasor turn = std::polar(1.0, -omega);
        for (const double weight : window) {
            kernel.push_back(weight * phasor);
            phasor *= turn;
        }
        for (std::size_t start = 0; start + window.size() <= samples.size(); start += hop) {
            Phasor sum = 0;
            for (std::size_t n = 0; n < kernel.size(); ++n)
                sum += kernel[n] * static_cast<double>(samples[start + n]);
            frames.push_back(sum * std::polar(1.0, -omega * static_cast<double>(start)));
        }
    }
};

/// The window's gain for a sine that goes as exp(exponent * n) after heterodyning.
Phasor window_response(Samples window, Phasor exponent) {
    const Phasor step = std::exp(exponent);
    Phasor sum = 0;
    Phasor power = 0.5;
    for (const double weight : window) {
        sum += weight * power;
        power *= step;
    }
    return sum;
}

/// log(frames[i]) = start + slope * i
struct PhasorLine {
    Phasor start, slope;
};

PhasorLine fit_line(const std::vector<Phasor>& logs, const std::vector<double>& weights) {
    double total = 0;
    double mean_i = 0;
    Phasor mean = 0;
    for (std::size_t i = 0; i < logs.size(); ++i) {
        total += weights[i];
        mean_i += weights[i] * static_cast<double>(i);
        mean += weights[i] * logs[i];
    }
    mean_i /= total;
    mean /= total;
    double spread = 0;
    Phasor covariance = 0;
    for (std::size_t i = 0; i < logs.size(); ++i) {
        const double offset = static_cast<double>(i) - mean_i;
        spread += weights[i] * offset * offset;
        covariance += weights[i] * offset * (logs[i] - mean);
    }
    const Phasor slope = spread > 0 ? covariance / spread : 0;
    return {mean - slope * mean_i, slope};
}

PhasorLine fit_phasor(const std::vector<Phasor>& frames) {
    std::vector<Phasor> logs;
    std::vector<double> weights;
    double phase = 0;
    for (const Phasor frame : frames) {
        phase += std::remainder(std::arg(frame) - phase, full_turn);
        weights.push_back(std::norm(frame));
        logs.emplace_back(0.5 * std::log(weights.back() + 1e-200), phase);
    }
    // A long noise floor would flatten the line, so no frame may weigh more than the line predicts.
    PhasorLine line = fit_line(logs, weights);
    for (int pass = 0; pass < 6; ++pass) {
        for (std::size_t i = 0; i < frames.size(); ++i) {
            const double predicted = (line.start + line.slope * static_cast<double>(i)).real();
            weights[i] = std::min(std::norm(frames[i]), std::exp(2 * predicted));
        }
        line = fit_line(logs, weights);
    }
    return line;
}

/// Fills in a rough `freq`, and `clearance`.
Partial strongest_peak(const Spectrum& spectrum, double near, double spacing) {
    const auto& level = spectrum.amplitudes;
    const auto bin = [&](double freq) {
        return static_cast<std::size_t>(std::clamp(std::round(freq / spectrum.bin_width), 1.0,
                                                   static_cast<double>(level.size() - 2)));
    };
    std::size_t best = 0;
    for (std::size_t k = bin(near - 0.4 * spacing); k <= bin(near + 0.4 * spacing); ++k)
        if (level[k] > level[k - 1] && level[k] >= level[k + 1] &&
            (best == 0 || level[k] > level[best]))
            best = k;
    if (best == 0)
        return {.freq = near};
    const double freq = static_cast<double>(best) * spectrum.bin_width;
    const float floor = std::min(level[bin(freq - spacing / 2)], level[bin(freq + spacing / 2)]);
    return {.freq = freq, .clearance = decibels(level[best]) - decibels(floor)};
}

bool is_measurable(Samples samples, double rate, double freq) {
    return samples.size() >= 16 && freq > 0 && freq < rate / 2 && peak(samples) > 0;
}

} // namespace

double Partial::db_per_second() const {
    return decay * 20 / std::numbers::ln10;
}

double Partial::t60() const {
    return decay > 0 ? 60 / db_per_second() : std::numeric_limits<double>::infinity();
}

double Partial::amplitude_after(double seconds) const {
    return amplitude * std::exp(-decay * seconds);
}

Partial measure_partial(Samples samples, double rate, double near, double spacing) {
    if (!is_measurable(samples, rate, near))
        return {};
    spacing = spacing > 0 ? spacing : near;
    // Up to 20 ms, a longer window than the neighbours demand keeps out more noise.
    const double length = std::max(window_periods * rate / spacing,
                                   std::min(0.02 * rate, static_cast<double>(samples.size()) / 4));
    const auto window = isolating_window(samples, rate, length, spacing);
    Partial partial = strongest_peak(mean_spectrum(samples, rate, window, 32), near, spacing);

    const double omega = full_turn * partial.freq / rate;
    const Heterodyne track(samples, window, omega);
    const PhasorLine line = fit_phasor(track.frames);
    const Phasor exponent = line.slope / static_cast<double>(track.hop);
    const Phasor first = std::exp(line.start) / window_response(window, exponent);
    partial.freq += exponent.imag() * rate / full_turn;
    partial.decay = -exponent.real() * rate;
    partial.amplitude = std::abs(first);
    partial.phase = std::arg(first);
    return std::isfinite(partial.amplitude) ? partial : Partial{};
}

std::vector<PartialPoint> track_partial(Samples samples, double rate, double freq, double spacing) {
    if (!is_measurable(samples, rate, freq))
        return {};
    spacing = spacing > 0 ? spacing : freq;
    const auto window = isolating_window(samples, rate, window_periods * rate / spacing, spacing);
    const Heterodyne track(samples, window, full_turn * freq / rate);
    const auto hop = static_cast<double>(track.hop);
    std::vector<PartialPoint> points;
    for (std::size_t i = 1; i < track.frames.size(); ++i) {
        const Phasor before = track.frames[i - 1];
        const Phasor after = track.frames[i];
        const double offset = std::arg(after * std::conj(before)) / hop;
        const double centre =
            (static_cast<double>(i) - 0.5) * hop + static_cast<double>(window.size() - 1) / 2;
        points.push_back(
            {centre / rate, freq + offset * rate / full_turn,
             std::sqrt(std::abs(before * after)) / std::abs(window_response(window, {0, offset}))});
    }
    return points;
}

} // namespace luthier

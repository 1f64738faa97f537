#include "host/measure/modal/footprint.hpp"

#include "host/measure/signal/fft.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace luthier::modal {
namespace {
using distance::frame_size;
using std::numbers::pi;

constexpr int frame_bins = frame_size / 2;
constexpr double frame_bin_width = 1.0 * distance::rate / frame_size; // Hz
constexpr int spread_steps = 4;                                       // to a bin
constexpr double nepers_per_db = std::numbers::ln10 / 20;

double rise_at(double time) {
    return time > 0 ? 1 - std::exp(-time / rise_time) : 0;
}

/// A span's weight over time, as two instants of the same total, mean and variance.
struct Instants {
    double weight = 0;             ///< of each
    std::array<double, 2> times{}; ///< seconds
};

/// Of the mean of `count` Hann windows, `hop` apart from `start` on. All in seconds.
Instants instants_of(double start, double length, int count, double hop) {
    constexpr int points = 512;
    double total = 0, first = 0, second = 0;
    for (int i = 0; i < count; ++i)
        for (int n = 0; n < points; ++n) {
            const double time = start + i * hop + length * (n + 0.5) / points;
            const double weight =
                std::pow(std::pow(std::sin(pi * (n + 0.5) / points), 2) * rise_at(time), 2);
            total += weight;
            first += weight * time;
            second += weight * time * time;
        }
    const double mean = first / total, deviation = std::sqrt(second / total - mean * mean);
    return {total / (2 * 0.375 * points * count), {mean - deviation, mean + deviation}};
}

/// What is the same for every source.
struct Analysis {
    std::array<Instants, used_spans> spans;
    std::vector<distance::Bands> bin_weights;
    std::vector<double> spread; ///< the share of a sine in a bin of the first cell, by its distance

    Analysis() : bin_weights(frame_bins), spread(frame_bins * spread_steps + 1) {
        constexpr double length = 1.0 * frame_size / distance::rate;
        constexpr double hop = 1.0 * distance::hop / distance::rate;
        const auto& edges = distance::cell_edges;
        for (int j = 0; j < first_probe; ++j)
            spans.at(j) = instants_of(edges.at(j) * hop - length / 2, length,
                                      edges.at(j + 1) - edges.at(j), hop);
        for (int j = first_probe; const Probe& probe : probes)
            spans.at(j++) = instants_of(probe.start, probe.length, 1, 0);
        for (int bin = 0; bin < frame_bins; ++bin)
            for (int band = 0; band < distance::band_count; ++band)
                bin_weights[bin][band] = distance::band_weight(band, bin * frame_bin_width);

        RealFft fft(std::size_t{frame_size} * spread_steps);
        std::vector<float> frame(frame_size);
        for (int i = 0; i < edges[1]; ++i) {
            for (int n = 0; n < frame_size; ++n)
                frame[n] =
                    static_cast<float>(rise_at(i * hop + length * n / frame_size - length / 2));
            const auto bins = fft.forward(frame, distance::frame_window());
            for (std::size_t k = 0; k < spread.size(); ++k)
                spread[k] += std::norm(bins[k]);
        }
        const double total = 2 * std::accumulate(spread.begin(), spread.end(), 0.0) - spread[0];
        for (double& share : spread)
            share *= spread_steps / total;
    }

    [[nodiscard]] distance::Bands bands_of(const auto& power_in_bin) const {
        distance::Bands bands{};
        for (int bin = 0; bin < frame_bins; ++bin) {
            const double power = power_in_bin(bin);
            for (int band = 0; band < distance::band_count; ++band)
                bands[band] += power * bin_weights[bin][band];
        }
        return bands;
    }
};

const Analysis& analysis() {
    static const Analysis made;
    return made;
}

/// Of uniform noise that joins the chain of filters at `corner`.
double hiss_in_bin(double corner, int bin) {
    double power = std::pow(10, hiss_gain / 10) / 3 / frame_bins;
    for (const double stage : hiss_corners) {
        const double s = std::tan(pi * bin / frame_size) / std::tan(pi * stage / distance::rate);
        if (stage >= corner)
            power /= std::pow(1 - s * s, 2) + std::pow(s / hiss_q, 2);
    }
    return power;
}

double beat_rate(const Source& source) { // radians per second
    return 2 * pi * source.freq * (std::exp2(beat_cents / 1200) - 1);
}

/// 1/s, of a T60 in dB.
float decay_rate(double decay) {
    return static_cast<float>(60 * nepers_per_db * std::exp(-nepers_per_db * decay));
}

} // namespace

Footprint::Footprint(const Source& source) : probed(source.kind != Source::Kind::Partial) {
    if (source.kind == Source::Kind::Hiss) {
        first = later = analysis().bands_of([&](int bin) { return hiss_in_bin(source.freq, bin); });
    } else {
        first = analysis().bands_of([&](int bin) {
            const double distance = std::abs(bin - source.freq / frame_bin_width);
            return analysis().spread[std::lround(distance * spread_steps)] / 2;
        });
        later = distance::sine_weights(source.freq);
        for (double& weight : later)
            weight /= 2;
    }
    const auto counts = [least = 1e-6 * std::ranges::max(later)](double x) { return x >= least; };
    low = static_cast<int>(std::ranges::find_if(later, counts) - later.begin());
    high = static_cast<int>(later.rend() - std::find_if(later.rbegin(), later.rend(), counts));
    for (int j = 0; j < used_spans; ++j) {
        const auto [early, late] = analysis().spans.at(j).times;
        const double rate = beat_rate(source);
        coherence.at(j) = static_cast<float>(std::cos(rate * (early + late) / 2) *
                                             std::exp(-std::pow(rate * (late - early) / 2, 2) / 2));
    }
}

Course::Course(const Source& source, const Footprint& footprint, const Unknowns& unknowns) {
    constexpr float faintest = 25; // nepers; keeps clear of denormal numbers
    constexpr auto per_db = static_cast<float>(nepers_per_db);
    const bool has_prompt = !source.prompt_level.empty();
    const float slow_rate = decay_rate(unknowns(source.decay));
    const float fast_rate = decay_rate(unknowns(source.prompt_decay));
    const auto lead = static_cast<float>(nepers_per_db * unknowns(source.prompt_level));
    const auto& spans = analysis().spans;
    for (int j = 0; j < (footprint.probed ? used_spans : first_probe); ++j)
        for (const double instant : spans[j].times) {
            const auto time = static_cast<float>(instant);
            const auto weight = static_cast<float>(spans[j].weight);
            const float slow = std::exp(-std::min(slow_rate * time, faintest));
            const float fast =
                has_prompt ? std::exp(-std::min(fast_rate * time - lead, faintest)) : 0;
            const float shared = footprint.coherence[j] * slow * fast;
            const float of_slow = weight * (slow * slow + shared);
            const float of_fast = weight * (fast * fast + shared);
            power[j] += of_slow + of_fast;
            by_decay[j] += 2 * per_db * of_slow * slow_rate * time;
            by_prompt_level[j] += 2 * per_db * of_fast;
            by_prompt_decay[j] += 2 * per_db * of_fast * fast_rate * time;
        }
}

double mean_square(const Model& model, double key, double softness, double seconds) {
    const Unknowns& value = model.unknowns;
    // Of exp(-rate t) cos(beat t).
    const auto mean = [&](double rate, double beat = 0) {
        const std::complex<double> exponent(rate * seconds, beat * seconds);
        return ((1.0 - std::exp(-exponent)) / exponent).real();
    };
    double total = 0;
    for (const Source& source : model.sources(key)) {
        double unit = source.kind == Source::Kind::Hiss ? 0 : 0.5;
        for (int bin = 0; source.kind == Source::Kind::Hiss && bin < frame_bins; bin += 8)
            unit += 8 * hiss_in_bin(source.freq, bin);
        const double slow = decay_rate(value(source.decay));
        const double fast = decay_rate(value(source.prompt_decay));
        const double lead =
            source.prompt_level.empty() ? 0 : std::pow(10, value(source.prompt_level) / 20);
        total += unit * std::pow(10, (value(source.level) + softness * value(source.soft)) / 10) *
                 (mean(2 * slow) + 2 * lead * mean(slow + fast, beat_rate(source)) +
                  lead * lead * mean(2 * fast));
    }
    return total;
}

} // namespace luthier::modal

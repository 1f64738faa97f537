#include "host/measure/distance/distance.hpp"

#include "host/measure/signal/fft.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <stdexcept>

namespace luthier::distance {
namespace {

constexpr int bin_count = frame_size / 2 + 1;
constexpr double bin_width = static_cast<double>(rate) / frame_size; // Hz
constexpr double silence_db = -400;
constexpr double gain_step = 0.25; // dB
constexpr int gain_steps = 120;    // either way

const std::vector<Bands>& bin_weights() {
    static const std::vector<Bands> weights = [] {
        std::vector<Bands> made(bin_count);
        for (int bin = 0; bin < bin_count; ++bin)
            for (int band = 0; band < band_count; ++band)
                made[bin][band] = band_weight(band, bin * bin_width);
        return made;
    }();
    return weights;
}

void add_bin(Bands& bands, int bin, double power) {
    const Bands& weights = bin_weights()[bin];
    for (int band = 0; band < band_count; ++band)
        bands[band] += power * weights[band];
}

/// The share of a sine's power in a bin that lies `offset` bins from it, under a Hann window.
double hann_share(double offset) {
    const auto sinc = [](double x) {
        return x == 0 ? 1 : std::sin(std::numbers::pi * x) / (std::numbers::pi * x);
    };
    const double amplitude = sinc(offset) + (sinc(offset - 1) + sinc(offset + 1)) / 2;
    return amplitude * amplitude / 1.5;
}

} // namespace

double band_centre(int band) {
    return (std::pow(10, (band + 2) / 21.4) - 1) / 0.00437;
}

double band_weight(int band, double freq) {
    const double centre = band_centre(band);
    const double width = 1.019 * 24.7 * (1 + 0.00437 * centre);
    const double above_rumble = freq * freq / (freq * freq + 100 * 100);
    return above_rumble * above_rumble / std::pow(1 + std::pow((freq - centre) / width, 2), 4);
}

Bands sine_weights(double freq) {
    constexpr int reach = 8; // bins; beyond them lies less than -60 dB
    const double place = freq / bin_width;
    const int nearest = static_cast<int>(std::clamp(place, 0.0, 2.0 * bin_count));
    Bands bands{};
    for (int bin = std::max(nearest - reach, 0); bin <= nearest + reach && bin < bin_count; ++bin)
        add_bin(bands, bin, hann_share(bin - place));
    return bands;
}

const std::vector<float>& frame_window() {
    static const std::vector<float> window = [] {
        std::vector<float> made(frame_size);
        for (int n = 0; n < frame_size; ++n)
            made[n] = static_cast<float>(std::pow(std::sin(std::numbers::pi * n / frame_size), 2));
        return made;
    }();
    return window;
}

std::size_t onset_of(Samples samples) {
    const auto reaches = [level = peak(samples) / 10](float x) { return std::abs(x) >= level; };
    return std::ranges::find_if(samples, reaches) - samples.begin();
}

std::size_t samples_for(int cells) {
    return (cell_edges.at(cells) - 1) * hop + frame_size / 2;
}

int cells_inside(Samples samples) {
    const std::size_t length = samples.size() - onset_of(samples);
    int cells = 0;
    while (cells < most_cells && samples_for(cells + 1) <= length)
        ++cells;
    return cells;
}

void copy_frame(Samples samples, std::ptrdiff_t onset, std::ptrdiff_t index,
                std::span<float> frame) {
    const std::ptrdiff_t first = onset + index * hop - frame_size / 2;
    for (std::ptrdiff_t n = first; n < first + frame_size; ++n)
        frame[n - first] = n >= 0 && n < std::ssize(samples) ? samples[n] : 0;
}

Table band_powers(Samples samples, int cells) {
    // By Parseval, for half of the bins and a window whose mean square is 3/8.
    constexpr double scale = 2 / (0.375 * frame_size * frame_size);
    const auto onset = static_cast<std::ptrdiff_t>(onset_of(samples));
    RealFft fft(frame_size);
    std::vector<float> frame(frame_size);
    Table table(cells);
    for (int cell = 0; cell < cells; ++cell) {
        std::vector<double> spectrum(bin_count);
        for (std::ptrdiff_t i = cell_edges.at(cell); i < cell_edges.at(cell + 1); ++i) {
            copy_frame(samples, onset, i, frame);
            const auto bins = fft.forward(frame, frame_window());
            for (int bin = 0; bin < bin_count; ++bin) {
                const double real = bins[bin].real(), imaginary = bins[bin].imag();
                spectrum[bin] += real * real + imaginary * imaginary;
            }
        }
        const int frames = cell_edges.at(cell + 1) - cell_edges.at(cell);
        for (int bin = 0; bin < bin_count; ++bin)
            add_bin(table[cell], bin, scale * spectrum[bin] / frames);
    }
    return table;
}

Table in_decibels(Table powers) {
    double loudest = 0;
    for (const Bands& cell : powers)
        loudest = std::max(loudest, std::ranges::max(cell));
    for (Bands& cell : powers)
        for (double& entry : cell)
            entry = entry > 0 ? std::max(10 * std::log10(entry / loudest), silence_db) : silence_db;
    return powers;
}

Comparison compare(const Table& reference, const Table& other) {
    double audible = 0;
    for (const Bands& cell : reference)
        for (const double level : cell)
            audible += level > floor_db ? 1 : 0;
    if (audible == 0 || other.size() != reference.size())
        throw std::invalid_argument("a distance needs a reference with sound, and as many cells");
    Comparison best{HUGE_VAL};
    for (int step = -gain_steps; step <= gain_steps; ++step) {
        const double gain = step * gain_step;
        double sum = 0;
        for (std::size_t cell = 0; cell < reference.size(); ++cell)
            for (int band = 0; band < band_count; ++band)
                sum += std::abs(std::max(reference[cell][band], floor_db) -
                                std::max(other[cell][band] + gain, floor_db));
        if (sum / audible < best.distance)
            best = {sum / audible, gain};
    }
    return best;
}

double between(Samples reference, Samples other) {
    const int cells = cells_inside(reference);
    return compare(in_decibels(band_powers(reference, cells)),
                   in_decibels(band_powers(other, cells)))
        .distance;
}

} // namespace luthier::distance

#include "host/measure/analyze/contrast.hpp"
#include "host/measure/signal/fft.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace luthier {
namespace {

constexpr int contrast_rows = distance::frame_size / 2 + 1;
constexpr double contrast_bin = 1.0 * distance::rate / distance::frame_size; // Hz

/// One column for each of the distance's frames, and one row for each bin. Both axes are
/// logarithmic, as the cells and bands nearly are.
plot::Panel contrast_panel(std::string title, plot::HeatMap map, double seconds) {
    map.right = seconds;
    map.bottom = -contrast_bin / 2;
    map.top = (contrast_rows - 0.5) * contrast_bin;
    return {std::move(title),
            {"Time from the onset (s)", 0.01, seconds, true},
            {"Frequency (Hz)", 40, 14000, true},
            {},
            std::move(map),
            290};
}

/// In dB against the loudest entry of the sound's table, plus `gain`.
plot::HeatMap frame_levels(const Contrast::Side& side, double gain) {
    const auto cells = static_cast<int>(side.levels.size());
    double loudest = 0;
    for (const distance::Bands& cell : distance::band_powers(side.samples, cells))
        loudest = std::max(loudest, std::ranges::max(cell));
    // A sine of that mean square peaks at 0 dB.
    const double full = std::sqrt(2 * loudest) * distance::frame_size / 4;

    const Samples samples = side.samples;
    const auto onset = static_cast<std::ptrdiff_t>(distance::onset_of(samples));
    plot::HeatMap map{.label = "Level (dB)", .low = -75, .high = 0};
    RealFft fft(distance::frame_size);
    std::vector<float> frame(distance::frame_size);
    for (int i = 0; i < distance::cell_edges.at(cells); ++i) {
        distance::copy_frame(samples, onset, i, frame);
        std::vector<float>& column = map.columns.emplace_back();
        for (const auto bin : fft.forward(frame, distance::frame_window()))
            column.push_back(static_cast<float>(decibels(std::abs(bin) / full) + gain));
    }
    return map;
}

plot::HeatMap difference_levels(const Contrast& contrast) {
    plot::HeatMap map{.label = "Difference (dB)", .low = -20, .high = 20, .diverging = true};
    const distance::Table differences = contrast.differences();
    for (std::size_t cell = 0; cell < differences.size(); ++cell) {
        std::vector<float> column;
        for (int row = 0, band = 0; row < contrast_rows; ++row) {
            while (band + 1 < distance::band_count &&
                   2 * row * contrast_bin >
                       distance::band_centre(band) + distance::band_centre(band + 1))
                ++band;
            column.push_back(static_cast<float>(differences[cell][band]));
        }
        map.columns.resize(distance::cell_edges.at(cell + 1), column);
    }
    return map;
}

} // namespace

plot::Figure contrast_figure(const Contrast& contrast) {
    const double seconds = contrast.seconds();
    return {fmt::format("Distance {:.2f} dB", contrast.result.distance),
            {contrast_panel("Reference: " + contrast.reference.file,
                            frame_levels(contrast.reference, 0), seconds),
             contrast_panel("Against: " + contrast.other.file,
                            frame_levels(contrast.other, contrast.result.gain), seconds),
             contrast_panel("Red where the second has more, blue where it has less",
                            difference_levels(contrast), seconds)}};
}

} // namespace luthier

// The distance between two notes in dB: how far apart their levels lie, over a table of auditory
// bands and stretches of time. docs/analyze.md defines it. Its steps are apart, so that a fit can
// work out a table without rendering.
#pragma once

#include "host/measure/signal/level.hpp"

#include <array>
#include <vector>

namespace luthier::distance {

constexpr int rate = 44100; ///< Hz, of every sound given here
constexpr int frame_size = 2048;
constexpr int hop = 256; ///< frame i is centred i hops after the onset
constexpr int band_count = 37;
constexpr int most_cells = 11;
/// Cell j is the mean of frames cell_edges[j] to cell_edges[j + 1] - 1.
constexpr std::array<int, most_cells + 1> cell_edges{0,  4,   8,   16,  32,  56,
                                                     96, 152, 232, 344, 488, 672};
constexpr double floor_db = -55; ///< against the loudest entry of a table

using Bands = std::array<double, band_count>;
/// One row for each cell of time.
using Table = std::vector<Bands>;

/// Hz
double band_centre(int band);
/// How much a bin at `freq` counts in a band, from 0 to 1.
double band_weight(int band, double freq);
/// The power that each band gets from a steady sine of mean square 1, as the window spreads it.
Bands sine_weights(double freq);
/// The periodic Hann window of a frame.
const std::vector<float>& frame_window();

/// The first sample that reaches a tenth of the peak.
std::size_t onset_of(Samples samples);
/// How many cells have their last frame wholly inside the sound.
int cells_inside(Samples samples);
/// The samples from its onset that a sound needs for that many cells.
std::size_t samples_for(int cells);

/// Fills `frame` with the samples of frame `index`, without the window.
void copy_frame(Samples samples, std::ptrdiff_t onset, std::ptrdiff_t index,
                std::span<float> frame);
/// Powers, scaled so that the bins of a steady sound add up to its mean square.
Table band_powers(Samples samples, int cells);
/// Powers in dB against the loudest entry. Silence is -400 throughout.
Table in_decibels(Table powers);

struct Comparison {
    double distance = 0; ///< dB
    double gain = 0;     ///< dB; added to the other table, it gives the least distance
};

/// Both tables come from in_decibels(), and have as many cells.
Comparison compare(const Table& reference, const Table& other);

/// All the steps. Throws std::invalid_argument if the reference is silent or has no cell.
double between(Samples reference, Samples other);

} // namespace luthier::distance

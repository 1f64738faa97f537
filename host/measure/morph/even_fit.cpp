#include "host/measure/morph/even_fit.hpp"

#include "host/measure/morph/curve.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace luthier::morph {
namespace {

constexpr std::size_t cell_count = 24; ///< straight pieces of the curve
constexpr std::size_t probes_per_cell = 4;
constexpr int refinements = 2;
constexpr double least_dwell = 0.02; ///< of the mean; the curve all but skips such a cell
constexpr double roughness_cost = 0.06;

/// 0, then the running sum, scaled to end at 1.
std::vector<double> shares_of(const std::vector<double>& lengths) {
    std::vector<double> shares(lengths.size() + 1);
    std::partial_sum(lengths.begin(), lengths.end(), shares.begin() + 1);
    const double total = shares.back();
    for (double& share : shares)
        share /= total;
    return shares;
}

/// The lengths, each raised by a share of their mean.
std::vector<double> padded(std::vector<double> lengths, double share) {
    const double total = std::accumulate(lengths.begin(), lengths.end(), 0.0);
    for (double& length : lengths)
        length += total > 0 ? share * total / static_cast<double>(lengths.size()) : 1;
    return lengths;
}

std::vector<Timbre> timbres_at(const std::vector<double>& positions,
                               const std::function<Timbre(double)>& timbre_at) {
    std::vector<Timbre> timbres(positions.size());
    std::ranges::transform(positions, timbres.begin(), timbre_at);
    return timbres;
}

/// The cells' edges, drawn together where the timbre changes fast.
std::vector<double> place_edges(const std::function<Timbre(double)>& timbre_at) {
    std::vector<double> edges = even_positions(cell_count + 1);
    for (int round = 0; round < refinements; ++round) {
        const std::vector<Timbre> timbres = timbres_at(edges, timbre_at);
        std::vector<double> lengths(cell_count);
        for (std::size_t i = 0; i < cell_count; ++i)
            lengths[i] = distance(timbres[i], timbres[i + 1]);
        const std::vector<double> way = shares_of(padded(lengths, 1)), old = edges;
        for (std::size_t i = 1; i < cell_count; ++i)
            edges[i] = interpolate(way, old, static_cast<double>(i) / cell_count);
    }
    return edges;
}

struct Pace {
    double mean;   ///< the distance that a step covers
    double spread; ///< its RMS deviation, as the step slides along the curve
};

/// `dwells` are the cells' shares of the travel. A step that overhangs an end counts in part, so
/// that no leap can hide there.
Pace pace_of(const std::vector<double>& dwells, const Distances& distances, std::size_t steps) {
    const std::size_t stride = 1000 / (steps - 1), last = stride * (steps - 1);
    const std::vector<double> given = shares_of(dwells);
    std::vector<std::size_t> probe(last + 1);
    for (std::size_t n = 0, cell = 0; n <= last; ++n) {
        const double x = static_cast<double>(n) / static_cast<double>(last);
        while (given[cell + 1] < x)
            ++cell;
        const double within = (x - given[cell]) / (given[cell + 1] - given[cell]);
        probe[n] = cell * probes_per_cell + std::lround(within * probes_per_cell);
    }
    double length_squares = 0, products = 0, width_squares = 0;
    for (std::size_t end = 1; end < last + stride; ++end) {
        const std::size_t from = std::max(end, stride) - stride, to = std::min(end, last);
        const double length = distances[probe[from]][probe[to]];
        const double width = static_cast<double>(to - from) / static_cast<double>(stride);
        length_squares += length * length;
        products += length * width;
        width_squares += width * width;
    }
    const double mean = products / width_squares;
    return {mean, std::sqrt(std::max(length_squares - mean * products, 0.0) / width_squares)};
}

/// Stretches and squeezes runs of cells, ever more finely, for as long as that helps. Roughness
/// costs too, since a ripple as long as one step would go unnoticed by the steps.
std::vector<double> fit_dwells(const Distances& distances, std::size_t steps) {
    std::vector<double> best(cell_count, 1);
    const double unit = pace_of(best, distances, steps).mean;
    const auto cost = [&](const std::vector<double>& dwells) {
        double roughness = 0;
        for (std::size_t i = 1; i < cell_count; ++i)
            roughness += std::abs(dwells[i] - dwells[i - 1]) / cell_count;
        return pace_of(dwells, distances, steps).spread / unit + roughness_cost * roughness;
    };
    double least = cost(best);
    const auto attempt = [&](std::size_t first, std::size_t count, double factor) {
        std::vector<double> dwells = best;
        for (std::size_t i = first; i < first + count; ++i)
            dwells[i] *= factor;
        const double mean = std::accumulate(dwells.begin(), dwells.end(), 0.0) / cell_count;
        for (double& dwell : dwells)
            dwell = std::max(dwell / mean, least_dwell);
        if (const double tried = cost(dwells); tried < least) {
            least = tried;
            best = dwells;
        }
    };
    for (int round = 0; round < 3; ++round)
        for (const double factor : {4.0, 2.0, 1.4, 1.15, 1.04})
            for (const std::size_t count : {8, 5, 3, 2, 1})
                for (std::size_t first = 0; first + count <= cell_count; ++first) {
                    attempt(first, count, factor);
                    attempt(first, count, 1 / factor);
                }
    return best;
}

} // namespace

std::vector<double> even_positions(std::size_t count) {
    return shares_of(std::vector<double>(count - 1, 1));
}

std::size_t even_probe_count() {
    return refinements * (cell_count + 1) + cell_count * probes_per_cell + 1;
}

EvenFit fit_even(std::size_t steps, const std::function<Timbre(double position)>& timbre_at) {
    EvenFit fit{.used = place_edges(timbre_at)};
    std::vector<double> probes = even_positions(cell_count * probes_per_cell + 1);
    for (double& probe : probes)
        probe = interpolate(even_positions(cell_count + 1), fit.used, probe);
    const Distances distances = distances_between(timbres_at(probes, timbre_at));
    const std::vector<double> dwells = fit_dwells(distances, steps);
    fit.given = shares_of(dwells);

    // A jump is most of a step long, and far longer than its neighbours.
    const double step = pace_of(dwells, distances, steps).mean;
    const auto gap = [&](std::size_t i) {
        return i > 0 && i < probes.size() ? distances[i - 1][i] : 0;
    };
    for (std::size_t i = 1; i < probes.size(); ++i)
        if (gap(i) > std::max({step / 2, 4 * gap(i - 1), 4 * gap(i + 1)}))
            fit.jumps.push_back((probes[i - 1] + probes[i]) / 2);
    return fit;
}

EvenFit fit_even(const std::vector<double>& lengths) {
    return {shares_of(padded(lengths, 1e-3)), even_positions(lengths.size() + 1)};
}

} // namespace luthier::morph

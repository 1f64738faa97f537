#include "host/measure/match/bands.hpp"
#include "host/measure/match/local_search.hpp"
#include "host/measure/match/search.hpp"

#include <algorithm>
#include <cmath>

namespace luthier::match {
namespace {

constexpr int descents_by_count[] = {100, 1000, 1500, 2000};
constexpr int principal_count = 6;
constexpr int sampled_frames = 16;

/// Harmonics above half the rate count as silent, since they would alias. The energy becomes 1.
Matrix padded(const Matrix& bands, double scale) {
    Matrix made(most_harmonics, bands.columns);
    for (int r = 0; r < bands.columns; ++r)
        for (int k = 0; k < bands.rows; ++k)
            made(k, r) = scale * bands(k, r);
    return made;
}

/// Frames that each stand for an equal share of the energy.
Matrix sample_frames(const Matrix& bands) {
    Matrix made(bands.rows, sampled_frames);
    for (int i = 0; i < sampled_frames; ++i) {
        const int r = bands.column_at((i + 0.5) / sampled_frames);
        const double scale = 1 / std::sqrt(bands.power(r) * sampled_frames);
        for (int k = 0; k < bands.rows; ++k)
            made(k, i) = scale * bands(k, r);
    }
    return made;
}

/// Frame by frame, forwards and then back, takes over the neighbour's signs where they fit better.
void spread_signs(Fit& fit) {
    Matrix& target = fit.target;
    const auto try_signs = [&](int r, int neighbour) {
        Fit own{fit.carriers, Matrix(target.rows, 1), fit.penalty};
        Fit borrowed = own;
        for (int k = 0; k < target.rows; ++k) {
            own.target(k, 0) = target(k, r);
            borrowed.target(k, 0) = std::copysign(target(k, r), target(k, neighbour));
        }
        solve(own, Signs::Kept);
        solve(borrowed, Signs::PerFrame);
        for (int k = 0; borrowed.cost < own.cost && k < target.rows; ++k)
            target(k, r) = borrowed.target(k, 0);
    };
    for (int r = 1; r < target.columns; ++r)
        try_signs(r, r - 1);
    for (int r = target.columns - 2; r >= 0; --r)
        try_signs(r, r + 1);
}

/// A frame fits as well upside down: gives each the polarity of the one before.
void align_frames(Fit& fit) {
    for (int r = 1; r < fit.target.columns; ++r) {
        double agreement = 0;
        for (int k = 0; k < fit.target.rows; ++k)
            agreement += fit.target(k, r - 1) * fit.target(k, r);
        for (int k = 0; agreement < 0 && k < fit.target.rows; ++k)
            fit.target(k, r) *= -1;
    }
}

/// The cost halfway between frames, where weights that leap from frame to frame show their harm.
double cost_between(const Fit& fit) {
    const Matrix made = spectrum_of(fit.carriers, fit.weights, fit.target.rows);
    double sum = 0;
    for (int r = 1; r < made.columns; ++r)
        for (int k = 0; k < made.rows; ++k)
            sum += std::pow(std::abs(made(k, r - 1) + made(k, r)) - std::abs(fit.target(k, r - 1)) -
                                std::abs(fit.target(k, r)),
                            2);
    return sum / 4;
}

/// The best of a search's first few leaders on all the frames, with indices as they are written.
Fit finish(const LocalSearch& search, const Matrix& frames, Signs signs) {
    std::vector<Fit> fits;
    for (std::size_t i = 0; i < std::min<std::size_t>(3, search.size()); ++i)
        refine(fits.emplace_back(search.leader_on(i, frames)), signs);
    Fit best = std::ranges::min(fits, {}, &Fit::cost);
    if (signs == Signs::PerFrame) {
        spread_signs(best);
        refine(best, signs);
        align_frames(best);
    }
    for (Carrier& carrier : best.carriers)
        carrier.index = std::round(1000 * carrier.index) / 1000;
    solve(best, signs);
    return best;
}

} // namespace

std::vector<Fit> signed_search(const Matrix& bands, int count, std::uint64_t seed,
                               const Report& report) {
    std::mt19937_64 random(seed);
    const Matrix frames = padded(bands, 1);
    const Matrix normalised = padded(bands, 1 / std::sqrt(bands.energy()));
    const Scan scan(normalised);
    LocalSearch steady(scan, principal_parts(normalised, principal_count), Signs::PerHarmonic);
    const Matrix samples = sample_frames(normalised);
    LocalSearch crossing(scan, samples, Signs::PerFrame);

    std::vector<Fit> fits;
    for (int size = 1; size <= count; ++size) {
        const int descents = descents_by_count[std::min(size, 4) - 1];
        steady.grow();
        for (int i = 0; i < descents; ++i) {
            report(std::pow((size - 1 + static_cast<double>(i) / descents) / count, 3));
            steady.try_another(random);
        }
        crossing.grow();
        for (std::size_t i = 0; i < steady.size(); ++i)
            crossing.enter(steady.leader_on(i, samples));
        for (int i = 0; i < descents / 4; ++i)
            crossing.try_another(random);

        // In a recording, signs that change gain little and roughen the envelopes. They gain much
        // where harmonics really pass through zero, as in a sound that FM made.
        Fit constant = finish(steady, frames, Signs::PerHarmonic);
        Fit changing = finish(crossing, frames, Signs::PerFrame);
        const bool crosses = changing.cost < 0.5 * constant.cost - 5e-5 * bands.energy() &&
                             cost_between(changing) < cost_between(constant);
        fits.push_back(std::move(crosses ? changing : constant));
    }
    return fits;
}

} // namespace luthier::match

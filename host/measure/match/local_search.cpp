#include "host/measure/match/local_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace luthier::match {
namespace {

constexpr std::size_t leaders_kept = 12;

void flip_row(Matrix& target, int k) {
    for (int r = 0; r < target.columns; ++r)
        target(k, r) = -target(k, r);
}

bool alike(Carrier a, Carrier b) {
    return a.ratio == b.ratio && std::abs(a.index - b.index) < 0.3;
}

Carriers without(Carriers carriers, std::size_t j) {
    carriers.erase(carriers.begin() + static_cast<std::ptrdiff_t>(j));
    return carriers;
}

} // namespace

void LocalSearch::grow() {
    std::vector<Fit> smaller = std::exchange(leaders_, {});
    if (smaller.empty())
        smaller.push_back({{}, target_, weight_penalty});
    for (Fit& fit : smaller) {
        add_best_carrier(fit);
        enter(std::move(fit));
    }
}

void LocalSearch::enter(Fit fit) {
    refine(fit, signs_);
    const std::size_t count = fit.carriers.size();
    for (std::size_t j = 0, settled = 0; settled < count; j = (j + 1) % count, ++settled) {
        const Carrier found = scan_.best(remainder_of(fit, without(fit.carriers, j)));
        if (alike(found, fit.carriers[j]))
            continue;
        Fit changed = fit;
        changed.carriers[j] = found;
        refine(changed, signs_);
        if (changed.cost < 0.999 * fit.cost) {
            fit = std::move(changed);
            settled = 0;
        }
    }
    rank(std::move(fit));
}

void LocalSearch::try_another(std::mt19937_64& random) {
    const std::size_t rival = random() % size();
    Fit fit = leader_on(std::min<std::size_t>(rival, random() % size()), target_);
    const std::size_t count = fit.carriers.size();
    for (std::size_t dropped = 1 + random() % count; dropped > 0; --dropped)
        fit.carriers = without(fit.carriers, random() % fit.carriers.size());
    if (random() % 2 == 0) {
        fit.carriers.push_back(scan_.grid()[random() % scan_.grid().size()]);
        if (random() % 2 == 0)
            draw_signs(fit, random);
        solve(fit, Signs::PerHarmonic);
    } else {
        const std::uint64_t odds = 2 + random() % 4;
        for (int k = 0; k < target_.rows; ++k)
            if (random() % odds == 0)
                flip_row(fit.target, k);
    }
    while (fit.carriers.size() < count)
        add_best_carrier(fit);
    enter(std::move(fit));
}

Fit LocalSearch::leader_on(std::size_t place, Matrix target) const {
    const Fit& leader = leaders_.at(place);
    for (int k = 0; k < target.rows; ++k) {
        double agreement = 0;
        for (int r = 0; r < target_.columns; ++r)
            agreement += leader.target(k, r) * target_(k, r);
        if (agreement < 0)
            flip_row(target, k);
    }
    return {leader.carriers, std::move(target), weight_penalty};
}

void LocalSearch::add_best_carrier(Fit& fit) const {
    fit.carriers.push_back(scan_.best(remainder_of(fit, fit.carriers)));
}

/// The signs of a random mix of the carriers.
void LocalSearch::draw_signs(Fit& fit, std::mt19937_64& random) const {
    Matrix mix(static_cast<int>(fit.carriers.size()), 1);
    for (double& weight : mix.values)
        weight = static_cast<double>(random() % 2001) - 1000;
    const Matrix spectrum = spectrum_of(fit.carriers, mix, target_.rows);
    fit.target = target_;
    for (int k = 0; k < target_.rows; ++k)
        if (spectrum(k, 0) < 0)
            flip_row(fit.target, k);
}

void LocalSearch::rank(Fit fit) {
    // The weights no longer follow the carriers' order, but any use of a leader solves them anew.
    std::ranges::sort(fit.carriers, {}, [](Carrier c) { return std::pair(c.ratio, c.index); });
    const auto twin = std::ranges::find_if(leaders_, [&](const Fit& other) {
        return std::ranges::equal(other.carriers, fit.carriers, alike);
    });
    if (twin == leaders_.end())
        leaders_.push_back(std::move(fit));
    else if (fit.cost < twin->cost)
        *twin = std::move(fit);
    std::ranges::stable_sort(leaders_, {}, &Fit::cost);
    leaders_.resize(std::min(size(), leaders_kept));
}

} // namespace luthier::match

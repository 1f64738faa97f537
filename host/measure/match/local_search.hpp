// Iterated local search for carriers. A descent replaces one carrier at a time by the best on a
// grid, then settles the signs and indices. Each starts from a good fit that was disturbed.
#pragma once

#include "host/measure/match/scan.hpp"

#include <random>

namespace luthier::match {

/// Keeps the best distinct fits so far, to a few columns that stand for a note's frames.
class LocalSearch {
public:
    LocalSearch(const Scan& scan, Matrix target, Signs signs)
        : scan_(scan), target_(std::move(target)), signs_(signs) {}

    /// Goes on to one more carrier; the first call gives one.
    void grow();
    /// Descends from `fit`.
    void enter(Fit fit);
    /// Disturbs a leader's signs, rebuilds some of its carriers for them, and descends.
    void try_another(std::mt19937_64& random);

    [[nodiscard]] std::size_t size() const { return leaders_.size(); }
    /// A leader's carriers, and another target with the signs that it mostly has. 0 is the best.
    [[nodiscard]] Fit leader_on(std::size_t place, Matrix target) const;

private:
    void add_best_carrier(Fit& fit) const;
    void draw_signs(Fit& fit, std::mt19937_64& random) const;
    void rank(Fit fit);

    const Scan& scan_;
    Matrix target_;
    Signs signs_;
    std::vector<Fit> leaders_;
};

} // namespace luthier::match

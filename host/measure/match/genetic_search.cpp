#include "host/measure/match/search.hpp"

#include <algorithm>
#include <random>

namespace luthier::match {
namespace {

// The paper fixes only the genes: four bits of ratio and seven of index for each carrier.
constexpr std::size_t gene_bits = 11;
constexpr std::size_t population = 100;
constexpr int generations = 200;
constexpr int crossover_percent = 80;
/// A single run can stall at three times the error of another.
constexpr int genetic_runs = 5;

struct Individual {
    std::vector<char> bits;
    double cost = 0;

    [[nodiscard]] Carriers carriers() const {
        Carriers decoded;
        for (std::size_t first = 0; first < bits.size(); first += gene_bits) {
            int gene = 0;
            for (std::size_t i = 0; i < gene_bits; ++i)
                gene = 2 * gene + bits[first + i];
            decoded.push_back({gene / 128, gene % 128 * index_step});
        }
        return decoded;
    }
};

Individual breed(const std::vector<Individual>& parents, std::mt19937_64& random) {
    const auto tournament = [&]() -> const Individual& {
        const Individual& a = parents[random() % population];
        const Individual& b = parents[random() % population];
        return a.cost <= b.cost ? a : b;
    };
    Individual child = tournament();
    const std::size_t length = child.bits.size();
    if (random() % 100 < crossover_percent) {
        const Individual& other = tournament();
        for (std::size_t i = 1 + random() % (length - 1); i < length; ++i)
            child.bits[i] = other.bits[i];
    }
    for (char& bit : child.bits)
        if (random() % length == 0)
            bit ^= 1;
    return child;
}

Individual evolve(Fit fit, int count, std::mt19937_64& random, const Report& report) {
    const auto score = [&](Individual& individual) {
        fit.carriers = individual.carriers();
        solve(fit, Signs::Kept);
        individual.cost = fit.cost;
    };
    std::vector<Individual> parents(population);
    for (Individual& individual : parents) {
        for (std::size_t i = 0; i < count * gene_bits; ++i)
            individual.bits.push_back(static_cast<char>(random() % 2));
        score(individual);
    }
    for (int generation = 0; generation < generations; ++generation) {
        report(static_cast<double>(generation) / generations);
        std::vector<Individual> children{std::ranges::min(parents, {}, &Individual::cost)};
        while (children.size() < population)
            score(children.emplace_back(breed(parents, random)));
        parents = std::move(children);
    }
    return std::ranges::min(parents, {}, &Individual::cost);
}

} // namespace

Fit genetic_search(const Matrix& bands, int count, std::uint64_t seed, const Report& report) {
    std::mt19937_64 random(seed);
    const Fit condensed{.target = principal_parts(bands, 10)};
    std::vector<Individual> winners(genetic_runs);
    for (int run = 0; run < genetic_runs; ++run)
        winners[run] = evolve(condensed, count, random,
                              [&](double done) { report((run + done) / genetic_runs); });
    Fit fit{std::ranges::min(winners, {}, &Individual::cost).carriers(), bands};
    solve(fit, Signs::Kept);
    return fit;
}

} // namespace luthier::match

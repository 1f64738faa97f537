// Two ways to choose the carriers for a note's bands. Both give the same fit for the same seed.
#pragma once

#include "host/measure/match/fit.hpp"

#include <cstdint>
#include <functional>

namespace luthier::match {

/// Is told now and then what share of a job is done. It may throw, to stop the job.
using Report = std::function<void(double)>;

/// The genetic algorithm of Chu, Kim and Kim (1995): indices up to 3, and no signs.
Fit genetic_search(const Matrix& bands, int count, std::uint64_t seed, const Report& report);

/// Local search with signs and indices up to 12. Gives the fits of 1 to `count` carriers, each of
/// which helps to find the next.
std::vector<Fit> signed_search(const Matrix& bands, int count, std::uint64_t seed,
                               const Report& report);

} // namespace luthier::match

#include "host/measure/morph/scaling.hpp"

#include <Eigen/Eigenvalues>

#include <algorithm>
#include <cmath>

namespace luthier::morph {
namespace {

constexpr int max_rounds = 2000;
constexpr double least_gain = 1e-7; ///< of stress, in one round

struct Pair {
    std::size_t a, b;
    double given;
    double drawn = 0;
};

/// Torgerson's method: the two main axes of the doubly centred squared distances.
Path classical_scaling(const Distances& distances, double largest) {
    const auto count = static_cast<Eigen::Index>(distances.size());
    Eigen::MatrixXd products(count, count);
    for (Eigen::Index i = 0; i < count; ++i)
        for (Eigen::Index j = 0; j < count; ++j)
            products(i, j) = -std::pow(distances[i][j] / largest, 2) / 2;
    products.rowwise() -= products.colwise().mean().eval();
    products.colwise() -= products.rowwise().mean().eval();

    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(products);
    const auto along = [&](Eigen::Index axis, Eigen::Index i) {
        return solver.eigenvectors()(i, axis) *
               std::sqrt(std::max(solver.eigenvalues()(axis), 0.0));
    };
    Path path;
    for (Eigen::Index i = 0; i < count; ++i)
        path.emplace_back(along(count - 1, i), along(count - 2, i));
    return path;
}

/// Fits the drawn distances to the given order, moves the points towards that fit by Guttman's
/// transform, and returns the stress from before the move.
double relax(Path& path, std::vector<Pair>& pairs) {
    for (Pair& pair : pairs)
        pair.drawn = std::abs(path[pair.a] - path[pair.b]);
    std::ranges::sort(pairs, {}, [](const Pair& pair) {
        return std::pair{pair.given, pair.drawn};
    });
    std::vector<double> drawn(pairs.size());
    std::ranges::transform(pairs, drawn.begin(), &Pair::drawn);
    const std::vector<double> wanted = monotone_fit(drawn);

    Path moved(path.size());
    double misfit = 0, size = 0;
    for (std::size_t k = 0; k < pairs.size(); ++k) {
        misfit += std::pow(drawn[k] - wanted[k], 2);
        size += drawn[k] * drawn[k];
        if (drawn[k] > 0) {
            const Point pull = (path[pairs[k].a] - path[pairs[k].b]) * (wanted[k] / drawn[k]);
            moved[pairs[k].a] += pull;
            moved[pairs[k].b] -= pull;
        }
    }
    for (std::size_t i = 0; i < path.size(); ++i)
        path[i] = moved[i] / (static_cast<double>(path.size()) * std::sqrt(size));
    return std::sqrt(misfit / size);
}

/// Puts the ends at 0 and 1, with the path mostly above them. False if they coincide.
bool lay_out(Path& path) {
    const Point first = path.front(), span = path.back() - first;
    double extent = 0, height = 0;
    for (const Point point : path)
        extent = std::max(extent, std::abs(point - first));
    const bool ends_differ = std::abs(span) > 1e-6 * extent;
    for (Point& point : path) {
        point = (point - first) / (ends_differ ? span : extent);
        height += point.imag();
    }
    if (height < 0)
        for (Point& point : path)
            point = std::conj(point);
    return ends_differ;
}

} // namespace

std::vector<double> monotone_fit(const std::vector<double>& values) {
    struct Pool {
        double sum;
        std::size_t count;
        [[nodiscard]] double mean() const { return sum / static_cast<double>(count); }
    };
    std::vector<Pool> pools;
    for (const double value : values) {
        Pool pool{value, 1};
        for (; !pools.empty() && pools.back().mean() > pool.mean(); pools.pop_back())
            pool = {pool.sum + pools.back().sum, pool.count + pools.back().count};
        pools.push_back(pool);
    }
    std::vector<double> fit;
    for (const Pool& pool : pools)
        fit.insert(fit.end(), pool.count, pool.mean());
    return fit;
}

Scaling scale(const Distances& distances) {
    std::vector<Pair> pairs;
    for (std::size_t a = 0; a < distances.size(); ++a)
        for (std::size_t b = 0; b < a; ++b)
            pairs.push_back({a, b, distances[a][b]});

    Path next = classical_scaling(distances, std::ranges::max(pairs, {}, &Pair::given).given);
    Scaling best{next, HUGE_VAL};
    for (int round = 0; round < max_rounds; ++round) {
        const Path path = next;
        const double stress = relax(next, pairs);
        if (!(stress < best.stress - least_gain))
            break;
        best = {path, stress};
    }
    best.ends_differ = lay_out(best.path);
    return best;
}

} // namespace luthier::morph

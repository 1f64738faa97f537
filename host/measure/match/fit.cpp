#include "host/measure/match/fit.hpp"

#include <Eigen/Eigenvalues>

#include <algorithm>

namespace luthier::match {
namespace {

using Dense = Eigen::MatrixXd;

Eigen::Map<Dense> view(Matrix& matrix) {
    return {matrix.values.data(), matrix.rows, matrix.columns};
}
Eigen::Map<const Dense> view(const Matrix& matrix) {
    return {matrix.values.data(), matrix.rows, matrix.columns};
}
Matrix plain(const Dense& dense) {
    Matrix made(static_cast<int>(dense.rows()), static_cast<int>(dense.cols()));
    view(made) = dense;
    return made;
}

// Eigen's blocked product is slower at these sizes, and takes long to compile.
using Operand = const Eigen::Ref<const Dense>&;
Dense times(Operand a, Operand b) {
    return a.lazyProduct(b);
}
/// a' b
Dense across(Operand a, Operand b) {
    return a.transpose().lazyProduct(b);
}

/// M such that M' G M = 1, by Gram-Schmidt; so M M' is G's inverse. A column that keeps less than
/// `least` of its squared norm is left zero.
Dense whitener(const Dense& gram, double least) {
    Dense m = Dense::Zero(gram.rows(), gram.cols());
    for (Eigen::Index j = 0; j < gram.cols(); ++j) {
        Dense column = -times(m, across(m, gram.col(j)));
        column(j) += 1;
        const double kept = column.col(0).dot(gram.col(j));
        if (gram(j, j) > 1e-12 && kept > least * gram(j, j))
            m.col(j) = column / std::sqrt(kept);
    }
    return m;
}

/// The carriers' sidebands A, and orthonormal Q = A M.
struct Span {
    Dense m, q;

    Span(const Carriers& carriers, const Fit& fit) {
        const Matrix a = sidebands(carriers, fit.target.rows);
        Dense gram = across(view(a), view(a));
        gram.diagonal().array() += fit.penalty;
        m = whitener(gram, fit.penalty > 0 ? 0 : 0.001);
        q = times(view(a), m);
    }

    [[nodiscard]] Dense outside(Operand x) const { return x - times(q, across(q, x)); }
};

/// Turns over each harmonic that the others predict with the opposite sign, which lowers the cost.
bool flip_harmonics(const Dense& q, Eigen::Map<Dense> target, Dense& along) {
    bool flipped = false;
    for (Eigen::Index k = 0; k < target.rows(); ++k) {
        const double power = target.row(k).squaredNorm();
        double agreement = -q.row(k).squaredNorm() * power;
        for (Eigen::Index j = 0; j < q.cols(); ++j)
            agreement += q(k, j) * along.row(j).dot(target.row(k));
        if (agreement < -1e-9 * power) {
            target.row(k) *= -1;
            along += 2 * q.row(k).transpose().lazyProduct(target.row(k));
            flipped = true;
        }
    }
    return flipped;
}

/// The same for each frame by itself, so that a harmonic may pass through zero.
bool flip_entries(const Dense& q, Eigen::Map<Dense> target, Dense& along) {
    bool flipped = false;
    for (Eigen::Index k = 0; k < target.rows(); ++k) {
        const double leverage = q.row(k).squaredNorm();
        for (Eigen::Index r = 0; r < target.cols(); ++r) {
            double& entry = target(k, r);
            if (entry * q.row(k).dot(along.col(r)) < (leverage - 1e-9) * entry * entry) {
                entry = -entry;
                along.col(r) += 2 * entry * q.row(k).transpose();
                flipped = true;
            }
        }
    }
    return flipped;
}

/// The Gauss-Newton step of the indices, with the weights projected out.
Dense index_step_of(const Fit& fit, double damping) {
    const Span span(fit.carriers, fit);
    const Matrix slopes = sideband_slopes(fit.carriers, fit.target.rows);
    const Dense free = span.outside(view(slopes));
    const Dense weights = view(fit.weights).transpose();
    Dense curvature = across(view(slopes), free).cwiseProduct(across(weights, weights));
    curvature.diagonal().array() += damping * curvature.trace();
    const Dense slope =
        across(view(fit.target), free).cwiseProduct(weights).colwise().sum().transpose();
    const Dense m = whitener(curvature / (curvature.trace() + 1e-300), 0);
    return times(m, across(m, slope)) / (curvature.trace() + 1e-300);
}

} // namespace

void solve(Fit& fit, Signs signs) {
    const Span span(fit.carriers, fit);
    Dense along = across(span.q, view(fit.target));
    const auto flip = signs == Signs::PerHarmonic ? flip_harmonics : flip_entries;
    for (int sweep = 0; signs != Signs::Kept && sweep < 20; ++sweep)
        if (!flip(span.q, view(fit.target), along))
            break;
    fit.weights = plain(times(span.m, along));
    fit.cost = view(fit.target).squaredNorm() - along.squaredNorm();
}

void refine(Fit& fit, Signs signs) {
    solve(fit, signs);
    double damping = 1e-6;
    for (int round = 0; round < 30 && damping < 1; ++round) {
        const Dense step = index_step_of(fit, damping);
        Fit moved = fit;
        for (Eigen::Index j = 0; j < step.size(); ++j) {
            double& index = moved.carriers[j].index;
            index = std::clamp(index + std::clamp(step(j), -1.0, 1.0), 0.0, highest_index);
        }
        solve(moved, signs);
        const bool settled = std::abs(moved.cost - fit.cost) < 1e-3 * fit.cost;
        damping *= moved.cost < fit.cost ? 0.3 : 30;
        if (moved.cost < fit.cost)
            fit = std::move(moved);
        if (settled)
            break;
    }
}

double error_of(const Fit& fit) {
    return std::max(0.0, fit.cost - fit.penalty * fit.weights.energy()) / fit.target.energy();
}

Matrix spectrum_of(const Carriers& carriers, const Matrix& weights, int harmonics) {
    const Matrix a = sidebands(carriers, harmonics);
    return plain(times(view(a), view(weights)));
}

Remainder remainder_of(const Fit& fit, const Carriers& carriers) {
    const Span span(carriers, fit);
    return {plain(span.q), plain(span.outside(view(fit.target)))};
}

Matrix principal_parts(const Matrix& frames, int count) {
    const Dense rows = view(frames).transpose();
    const Eigen::SelfAdjointEigenSolver<Dense> eigen(across(rows, rows));
    const Eigen::VectorXd sizes = eigen.eigenvalues().cwiseMax(0).cwiseSqrt();
    const auto large = (sizes.array() >= 1e-3 * sizes.maxCoeff()).count();
    const auto kept = std::min<Eigen::Index>(count, large);
    return plain(eigen.eigenvectors().rightCols(kept) * sizes.tail(kept).asDiagonal());
}

} // namespace luthier::match

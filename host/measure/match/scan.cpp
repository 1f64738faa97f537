#include "host/measure/match/scan.hpp"

#include <cmath>

namespace luthier::match {

Scan::Scan(const Matrix& bands) {
    const int top = bands.rows_within(2e-4);
    // refine() moves an index much further than this grid's step.
    for (int steps = 0; steps * index_step <= highest_index; steps += 6)
        for (int ratio = 0; ratio <= highest_ratio; ++ratio) {
            const Carrier carrier{ratio, steps * index_step};
            const Matrix column = sidebands({carrier}, bands.rows);
            double inside = 0;
            for (int k = 0; k < top; ++k)
                inside += column.row_energy(k);
            if (inside <= 0.4 * column.energy() + 1e-9)
                continue;
            const std::size_t place = grid_.size() % width;
            if (place == 0)
                groups_.emplace_back();
            grid_.push_back(carrier);
            Group& group = groups_.back();
            group.power[place] = static_cast<float>(column.energy());
            for (std::size_t k = 0; k < column.values.size(); ++k)
                if (std::abs(column.values[k]) > 1e-6) {
                    group.harmonics.resize(std::max(group.harmonics.size(), k + 1));
                    group.harmonics[k][place] = static_cast<float>(column.values[k]);
                }
        }
}

Scan::Row Scan::Group::overlap(const std::vector<float>& columns, int rows) const {
    Row total{};
    for (std::size_t first = 0; first < columns.size(); first += rows) {
        Row product{};
        for (std::size_t k = 0; k < harmonics.size(); ++k)
#pragma GCC unroll 16
            for (int i = 0; i < width; ++i)
                product[i] += columns[first + k] * harmonics[k][i];
        for (int i = 0; i < width; ++i)
            total[i] += product[i] * product[i];
    }
    return total;
}

Carrier Scan::best(const Remainder& remainder) const {
    const auto as_floats = [](const Matrix& matrix) {
        std::vector<float> floats;
        floats.reserve(matrix.values.size());
        for (const double value : matrix.values) // denormals would be slow
            floats.push_back(std::abs(value) < 1e-9 ? 0 : static_cast<float>(value));
        return floats;
    };
    const auto basis = as_floats(remainder.basis);
    const auto residual = as_floats(remainder.residual);
    std::size_t winner = 0;
    double most = 0;
    for (std::size_t g = 0; g < groups_.size(); ++g) {
        const Row shared = groups_[g].overlap(basis, remainder.basis.rows);
        const Row explained = groups_[g].overlap(residual, remainder.residual.rows);
        for (int i = 0; i < width; ++i) {
            const double own = groups_[g].power[i] - shared[i] + weight_penalty;
            if (explained[i] > most * own && own > 0) {
                most = explained[i] / own;
                winner = g * width + i;
            }
        }
    }
    return grid_[winner];
}

} // namespace luthier::match

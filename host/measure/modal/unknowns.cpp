#include "host/measure/modal/unknowns.hpp"

#include <algorithm>
#include <cmath>

namespace luthier::modal {

void Grid::add_to(Sum& sum, double row, double column) const {
    row = std::clamp(row, 0.0, rows - 1.0);
    column = std::clamp(column, 0.0, columns - 1.0);
    for (int r = static_cast<int>(row); r < row + 1; ++r)
        for (int c = static_cast<int>(column); c < column + 1; ++c)
            sum.push_back({index(r, c), (1 - std::abs(row - r)) * (1 - std::abs(column - c))});
}

Grid Unknowns::add(int rows, int columns, const Stiffness& stiffness,
                   const std::function<Start(int)>& start) {
    grids.push_back({static_cast<int>(values.size()), rows, columns, stiffness});
    for (int i = 0; i < rows * columns; ++i) {
        starts.push_back(start(i % columns));
        values.push_back(starts.back().guess);
    }
    return grids.back();
}

double Unknowns::operator()(const Sum& sum) const {
    double total = 0;
    for (const Term& term : sum)
        total += term.weight * values[term.index];
    return total;
}

void Unknowns::add_stiffness(std::vector<double>& gradient) const {
    // The square of a difference of the entries from `first` on, `stride` apart.
    const auto add_square = [&](double cost, int first, int stride,
                                std::initializer_list<double> weights) {
        double difference = 0;
        for (int i = first; const double weight : weights) {
            difference += weight * (values[i] - starts[i].guess);
            i += stride;
        }
        for (int i = first; const double weight : weights) {
            gradient[i] += 2 * cost * weight * difference;
            i += stride;
        }
    };
    for (const Grid& grid : grids)
        for (int row = 0; row < grid.rows; ++row)
            for (int column = 0; column < grid.columns; ++column) {
                const int i = grid.index(row, column);
                add_square(grid.stiffness.departure, i, 0, {1});
                if (row + 1 < grid.rows)
                    add_square(grid.stiffness.row_step, i, grid.columns, {1, -1});
                if (row + 2 < grid.rows)
                    add_square(grid.stiffness.row_bend, i, grid.columns, {1, -2, 1});
                if (column + 1 < grid.columns)
                    add_square(grid.stiffness.column_step, i, 1, {1, -1});
                if (column + 2 < grid.columns)
                    add_square(grid.stiffness.column_bend, i, 1, {1, -2, 1});
            }
}

} // namespace luthier::modal

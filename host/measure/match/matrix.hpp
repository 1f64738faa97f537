#pragma once

#include <cstddef>
#include <vector>

namespace luthier::match {

/// Stored column by column, as Eigen does, so that only fit.cpp has to include that library.
struct Matrix {
    int rows = 0, columns = 0;
    std::vector<double> values;

    Matrix() = default;
    Matrix(int row_count, int column_count)
        : rows(row_count), columns(column_count),
          values(static_cast<std::size_t>(row_count) * column_count) {}

    double& operator()(int row, int column) { return values[column * rows + row]; }
    double operator()(int row, int column) const { return values[column * rows + row]; }

    /// The sum of the squares in one column, or in all.
    [[nodiscard]] double power(int column) const {
        double sum = 0;
        for (int row = 0; row < rows; ++row)
            sum += (*this)(row, column) * (*this)(row, column);
        return sum;
    }
    [[nodiscard]] double energy() const {
        double sum = 0;
        for (const double value : values)
            sum += value * value;
        return sum;
    }
    [[nodiscard]] double row_energy(int row) const {
        double sum = 0;
        for (int column = 0; column < columns; ++column)
            sum += (*this)(row, column) * (*this)(row, column);
        return sum;
    }

    /// How many rows, from the first, hold all but `share` of the energy.
    [[nodiscard]] int rows_within(double share) const {
        double left = share * energy();
        int count = rows;
        while (count > 1 && (left -= row_energy(count - 1)) > 0)
            --count;
        return count;
    }
    /// The first column by which `share` of the energy has passed.
    [[nodiscard]] int column_at(double share) const {
        double left = share * energy();
        int column = 0;
        while (column + 1 < columns && (left -= power(column)) > 0)
            ++column;
        return column;
    }
};

} // namespace luthier::match

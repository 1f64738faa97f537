// The numbers that a fit finds, as smooth tables. All are in dB, a time being in dB against 1 s, so
// that one step size serves them all.
#pragma once

#include <functional>
#include <vector>

namespace luthier::modal {

/// A weighted sum of unknowns.
struct Term {
    int index;
    double weight;
};
using Sum = std::vector<Term>;

/// What it costs, in dB of distance on one key, when a table departs from its guess by 1 dB. Each
/// cost grows with the square.
struct Stiffness {
    double departure = 0;                    ///< of one entry
    double row_step = 0, row_bend = 0;       ///< a first or second difference from row to row
    double column_step = 0, column_bend = 0; ///< the same along a row
};

/// A table's place among the unknowns.
struct Grid {
    int first = 0, rows = 0, columns = 0;
    Stiffness stiffness;

    [[nodiscard]] int index(int row, int column) const { return first + row * columns + column; }
    /// Adds the table's value between its entries, held at its edges, as `lookup` reads it.
    void add_to(Sum& sum, double row, double column) const;
};

struct Unknowns {
    struct Start {
        double guess = 0, low = -200, high = 200;
    };
    std::vector<Start> starts;
    std::vector<double> values;
    std::vector<Grid> grids;

    /// `start` is given each column.
    Grid add(int rows, int columns, const Stiffness& stiffness,
             const std::function<Start(int)>& start);

    [[nodiscard]] double operator()(const Sum& sum) const;
    /// Adds the gradient of the tables' costs.
    void add_stiffness(std::vector<double>& gradient) const;
};

} // namespace luthier::modal

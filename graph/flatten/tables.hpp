// Tables and matrices while a patch is flattened. Their entries are values of any pace; a table of
// constants that is read at run time is also stored in the graph.
#pragma once

#include "graph/flatten/values.hpp"

#include <deque>

namespace luthier {

class Tables {
public:
    struct Cells {
        std::vector<ValueId> values; ///< row by row
        int columns = 1;
        bool has_rows = false; ///< it was written as rows, if only of one entry each
        Pace pace = Pace::Constant;

        [[nodiscard]] int rows() const { return static_cast<int>(values.size()) / columns; }
    };

    Tables(Graph& graph, Values& values) : graph_(graph), values_(values) {}

    /// `columns` is 0 for a plain list.
    int add(std::vector<ValueId> values, int columns = 0);
    const Cells& operator[](int table) const { return tables_[table]; }

    /// Its index in Graph::tables, where entries that are not constant are 0.
    int stored(int table);
    /// One column, or two of which the first is constant and rises.
    bool is_curve(int table);

    // Indices are rounded down for an entry, and always held within the table.
    ValueId entry(int list, ValueId index);
    ValueId entry(int matrix, ValueId row, ValueId column);
    int row(int matrix, ValueId index);
    ValueId lookup(int curve, ValueId x);
    ValueId lookup(int matrix, ValueId row, ValueId column);

private:
    /// Every `stride`th entry from `first` on, as a list.
    int slice(int table, int first, int stride, int count);
    int column(int matrix, int index);
    int all_entries(int matrix);
    /// An index held within 0 to count - 1.
    ValueId within(ValueId index, int count);
    [[nodiscard]] int whole_within(ValueId constant, int count) const;
    /// Chooses among entries that are not constant, by halving.
    ValueId choose(int list, int first, int end, ValueId index);

    Graph& graph_;
    Values& values_;
    std::deque<Cells> tables_;
    std::map<int, int> stored_;
    std::map<std::array<int, 4>, int> slices_;
};

} // namespace luthier

#include "graph/flatten/tables.hpp"

#include <algorithm>

namespace luthier {

int Tables::add(std::vector<ValueId> values, int columns) {
    Cells& cells =
        tables_.emplace_back(Cells{std::move(values), std::max(columns, 1), columns > 0});
    for (const ValueId id : cells.values)
        cells.pace = std::max(cells.pace, values_[id].pace);
    return static_cast<int>(tables_.size()) - 1;
}

int Tables::stored(int table) {
    const auto [found, added] = stored_.try_emplace(table, static_cast<int>(graph_.tables.size()));
    if (!added)
        return found->second;
    Table& made = graph_.tables.emplace_back();
    made.columns = tables_[table].columns;
    for (const ValueId id : tables_[table].values)
        made.cells.push_back(values_.is_constant(id) ? values_[id].number : 0);
    made.range = {made.cells.back(), made.cells.back()};
    made.is_curve = made.columns <= 2;
    for (std::size_t i = made.columns - 1; i < made.cells.size(); i += made.columns) {
        made.range = {std::min(made.range.low, made.cells[i]),
                      std::max(made.range.high, made.cells[i])};
        if (made.columns == 2 && i > 1 && made.cells[i - 1] <= made.cells[i - 3])
            made.is_curve = false;
    }
    return found->second;
}

bool Tables::is_curve(int table) {
    if (tables_[table].columns == 2 && tables_[column(table, 0)].pace != Pace::Constant)
        return false;
    const int index = stored(table);
    return graph_.tables[index].is_curve;
}

int Tables::slice(int table, int first, int stride, int count) {
    const auto [found, added] = slices_.try_emplace({table, first, stride, count});
    if (added) {
        std::vector<ValueId> picked(count);
        for (int i = 0; i < count; ++i)
            picked[i] = tables_[table].values[first + i * stride];
        found->second = add(std::move(picked));
    }
    return found->second;
}

int Tables::column(int matrix, int index) {
    return slice(matrix, index, tables_[matrix].columns, tables_[matrix].rows());
}

int Tables::all_entries(int matrix) {
    return slice(matrix, 0, 1, static_cast<int>(tables_[matrix].values.size()));
}

ValueId Tables::within(ValueId index, int count) {
    return values_.clamp(index, values_.constant(0), values_.constant(count - 1));
}

int Tables::whole_within(ValueId constant, int count) const {
    const double index = values_[constant].number;
    return index > 0 ? static_cast<int>(std::min<double>(index, count - 1)) : 0;
}

ValueId Tables::choose(int list, int first, int end, ValueId index) {
    if (end - first == 1)
        return tables_[list].values[first];
    const int middle = (first + end) / 2;
    const ValueId is_later = values_.make(Op::GreaterEqual, index, values_.constant(middle));
    const ValueId earlier = choose(list, first, middle, index);
    return values_.select(is_later, choose(list, middle, end, index), earlier);
}

ValueId Tables::entry(int list, ValueId index) {
    const Cells& cells = tables_[list];
    if (values_.is_constant(index))
        return cells.values[whole_within(index, cells.rows())];
    return cells.pace == Pace::Constant ? values_.read_table(Op::Entry, stored(list), index)
                                        : choose(list, 0, cells.rows(), index);
}

ValueId Tables::entry(int matrix, ValueId row_index, ValueId column_index) {
    const Cells& cells = tables_[matrix];
    if (values_.is_constant(column_index))
        return entry(column(matrix, whole_within(column_index, cells.columns)), row_index);
    if (values_.is_constant(row_index))
        return entry(row(matrix, row_index), column_index);
    const ValueId whole_row = values_.make(Op::Floor, within(row_index, cells.rows()));
    const ValueId whole_column = values_.make(Op::Floor, within(column_index, cells.columns));
    const ValueId start = values_.make(Op::Multiply, whole_row, values_.constant(cells.columns));
    return entry(all_entries(matrix), values_.make(Op::Add, start, whole_column));
}

int Tables::row(int matrix, ValueId index) {
    const Cells& cells = tables_[matrix];
    if (values_.is_constant(index))
        return slice(matrix, whole_within(index, cells.rows()) * cells.columns, 1, cells.columns);
    std::vector<ValueId> picked(cells.columns);
    for (int i = 0; i < cells.columns; ++i)
        picked[i] = entry(column(matrix, i), index);
    return add(std::move(picked));
}

ValueId Tables::lookup(int curve, ValueId x) {
    const Cells& cells = tables_[curve];
    if (cells.pace == Pace::Constant)
        return values_.read_table(Op::Lookup, stored(curve), x);
    if (cells.columns == 2) { // first from x to an index
        std::vector<ValueId> indices = cells.values;
        for (int i = 0; i < cells.rows(); ++i)
            indices[2 * i + 1] = values_.constant(i);
        const ValueId index = lookup(add(std::move(indices), 2), x);
        return lookup(column(curve, 1), index);
    }
    x = within(x, cells.rows());
    const ValueId before = values_.make(Op::Floor, x);
    const ValueId low = entry(curve, before);
    const ValueId high = entry(curve, values_.make(Op::Ceil, x));
    return values_.mix(low, high, values_.make(Op::Subtract, x, before));
}

ValueId Tables::lookup(int matrix, ValueId row_index, ValueId column_index) {
    const Cells& cells = tables_[matrix];
    row_index = within(row_index, cells.rows());
    column_index = within(column_index, cells.columns);
    const auto along = [&](ValueId whole_row) {
        if (values_.is_constant(whole_row))
            return lookup(row(matrix, whole_row), column_index);
        const ValueId start =
            values_.make(Op::Multiply, whole_row, values_.constant(cells.columns));
        return lookup(all_entries(matrix), values_.make(Op::Add, start, column_index));
    };
    const ValueId before = values_.make(Op::Floor, row_index);
    const ValueId low = along(before);
    const ValueId high = along(values_.make(Op::Ceil, row_index));
    const ValueId mixed = values_.mix(low, high, values_.make(Op::Subtract, row_index, before));
    if (cells.pace != Pace::Constant)
        return mixed;
    // So that its bounds, from which delays take their size, are the matrix's own.
    const int all = stored(all_entries(matrix));
    const Interval range = graph_.tables[all].range;
    return values_.clamp(mixed, values_.constant(range.low), values_.constant(range.high));
}

} // namespace luthier

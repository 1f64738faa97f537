#include "graph/flatten/flattener.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace luthier {

Meaning Flattener::evaluate_table(Written written) {
    const Yaml& list = *written.yaml;
    // [0,5] may well be two numbers, but [0,5, 1,5] hardly four.
    const auto tight = std::ranges::count_if(list.items, &Yaml::follows_decimal_comma);
    if (tight > 0 && tight < std::ssize(list.items) - 1)
        diagnostics_.warning(
            list.place,
            fmt::format("this list has {} numbers; write decimals with a point, as in 0.5",
                        list.items.size()));
    std::vector<Meaning> items;
    items.reserve(list.items.size());
    for (const Yaml& item : list.items) {
        Meaning meaning = evaluate({&item, written.scope});
        if (meaning.kind != Meaning::Kind::Table)
            meaning = Meaning::number(number_of(meaning, {{&item, written.scope}, Term{}}));
        items.push_back(meaning);
    }
    return make_table(items, [&](std::size_t i) {
        return i < list.items.size() ? list.items[i].place : list.place;
    });
}

Meaning Flattener::make_table(std::span<const Meaning> items,
                              const std::function<Place(std::size_t)>& place_of) {
    std::vector<ValueId> cells;
    int columns = none;
    bool valid = true;
    const auto reject = [&](std::size_t item, const char* cause) {
        diagnostics_.error(place_of(item), cause);
        valid = false;
    };
    if (items.empty())
        reject(0, "a table cannot be empty");
    for (std::size_t i = 0; i < items.size(); ++i) {
        const Meaning item = items[i];
        int width = 0;
        if (item.kind == Meaning::Kind::Invalid) {
            valid = false;
            continue;
        }
        if (item.kind == Meaning::Kind::Table) {
            const Tables::Cells& row = tables_[table_of(item, place_of(i))];
            if (row.has_rows)
                reject(i, "a row of a table holds numbers, not rows");
            spend(row.values.size(), place_of(i));
            cells.insert(cells.end(), row.values.begin(), row.values.end());
            width = static_cast<int>(row.values.size());
        } else if (values_.is_constant(item.id) && !std::isfinite(values_[item.id].number)) {
            reject(i, "a table holds finite numbers");
        } else {
            cells.push_back(item.id);
        }
        if (columns != none && width != columns)
            reject(i, "every row of a table must be as long as the first");
        columns = columns != none ? columns : width;
    }
    return Meaning::table(valid ? tables_.add(std::move(cells), columns) : none);
}

int Flattener::table_of(Meaning table, Place place) {
    if (table.row == none)
        return table.id;
    const Tables::Cells& matrix = tables_[table.id];
    spend(matrix.pace == Pace::Constant ? matrix.columns : 3 * matrix.values.size(), place);
    return tables_.row(table.id, table.row);
}

Meaning Flattener::entered(Meaning table, int domain, Place place) {
    const Tables::Cells& cells = tables_[table_of(table, place)];
    if (cells.pace != Pace::Signal)
        return table;
    spend(cells.values.size(), place);
    std::vector<ValueId> inside = cells.values;
    for (ValueId& id : inside)
        id = values_.enter(id, domain);
    return Meaning::table(tables_.add(std::move(inside), cells.has_rows ? cells.columns : 0));
}

Meaning Flattener::index_table(Meaning table, ValueId position, const Site& site) {
    if (table.kind == Meaning::Kind::Number)
        return Meaning::number(table.id);
    const Tables::Cells& cells = tables_[table.id];
    if (table.row == none && cells.columns > 1) {
        table.row = position;
        return table;
    }
    const bool is_known =
        values_.is_constant(position) && (table.row == none || values_.is_constant(table.row));
    if (cells.pace != Pace::Constant && !is_known) // that takes a choice for each entry
        spend(3 * cells.values.size(), site.written.yaml->place);
    if (table.row != none)
        return Meaning::number(tables_.entry(table.id, table.row, position));
    Meaning entry = Meaning::number(tables_.entry(table.id, position));
    entry.row = cells.has_rows ? position : none;
    return entry;
}

ValueId Flattener::lookup(std::span<const Meaning> arguments, const Site& site) {
    const Meaning table = arguments[0];
    std::vector<ValueId> indices;
    if (table.kind == Meaning::Kind::Table && table.row != none)
        indices.push_back(values_.make(Op::Floor, table.row));
    for (const Meaning& index : arguments.subspan(1))
        indices.push_back(number_of(index, site));
    if (table.kind == Meaning::Kind::Invalid || std::ranges::count(indices, none) > 0)
        return none;
    if (table.kind == Meaning::Kind::Table) {
        const Tables::Cells& cells = tables_[table.id];
        spend(cells.pace == Pace::Constant ? 8 * (indices.size() - 1) : 12 * cells.values.size(),
              site.written.yaml->place);
        if (indices.size() == 1 && tables_.is_curve(table.id))
            return tables_.lookup(table.id, indices[0]);
        if (indices.size() == 2 && cells.has_rows)
            return tables_.lookup(table.id, indices[0], indices[1]);
    }
    diagnostics_.error(site.place(),
                       arguments.size() == 2
                           ? "lookup needs a table from 'let': a list of numbers, or of [x, y] "
                             "with rising x; read a matrix as lookup(matrix, row, column)"
                           : "lookup with a row and a column needs a matrix: a list of rows");
    return none;
}

ValueId Flattener::length_of(Meaning meaning, const Site& site) {
    if (meaning.kind == Meaning::Kind::Copies)
        return values_.constant(static_cast<double>(meaning.binding->outputs.size()));
    if (meaning.kind == Meaning::Kind::Table)
        return values_.constant(meaning.row != none ? tables_[meaning.id].columns
                                                    : tables_[meaning.id].rows());
    if (meaning.row != none)
        return values_.constant(1);
    if (meaning.kind != Meaning::Kind::Invalid)
        diagnostics_.error(site.place(), "len needs a table, or a node that has 'each'");
    return none;
}

ValueId Flattener::sum_of(Meaning meaning, const Site& site) {
    const Place place = site.written.yaml->place;
    if (meaning.kind == Meaning::Kind::Copies)
        meaning = of_each_copy(
            meaning, [&](Meaning copy) { return number_of(copy, site); }, place);
    if (meaning.kind != Meaning::Kind::Table) {
        if (meaning.kind != Meaning::Kind::Invalid && meaning.row == none)
            diagnostics_.error(site.place(), "sum needs a node that has 'each' or a table, or is "
                                             "written sum(j, COUNT, EXPRESSION)");
        return meaning.row != none ? meaning.id : none;
    }
    const Tables::Cells& cells = tables_[table_of(meaning, place)];
    spend(cells.values.size(), place);
    ValueId sum = values_.constant(0);
    for (const ValueId id : cells.values)
        sum = values_.make(Op::Add, sum, id);
    return sum;
}

} // namespace luthier

// What each column of a control file holds: the clock, a parameter's values, or remarks.
#pragma once

#include "graph/patch/parameter.hpp"
#include "host/formats/csv/csv_table.hpp"

namespace luthier {

struct ControlColumns {
    struct Values {
        std::size_t position;
        int parameter;
    };

    CsvRow header;
    std::size_t clock = 0; ///< the position of the column that says when
    bool by_frame = false; ///< whether that is headed `frame`, and not `time`
    std::vector<Values> values;
    std::vector<std::size_t> skipped; ///< the positions of remarks and row numbers, in order
    std::vector<std::string> notices;
};

/// Removes the header, the titles above it and a row of units below it, so that only the rows of
/// values remain. Throws Error.
ControlColumns take_columns(CsvTable& table, const std::vector<Parameter>& parameters);

/// The index of the parameter's choice that the cell spells, in any letter case.
std::optional<int> choice_in(std::string_view cell, const Parameter& parameter);

} // namespace luthier

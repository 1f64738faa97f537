// What people write around a matrix of ratings: titles, units, remarks, and labels on the right.
#pragma once

#include "host/formats/csv/csv_table.hpp"

namespace luthier::morph {

/// Empty, or a mark such as "-" or "n/a".
bool is_unrated(std::string_view cell);

/// The stimulus that a label names, with or without ".wav" and in any letter case.
std::optional<std::size_t> stimulus_named(std::string_view label,
                                          const std::vector<std::string>& names);

/// Leaves the matrix for `names`, with at most a row of labels above it and a column of them on
/// its left. Returns a notice for each column of words that it skipped.
std::vector<std::string> trim_margins(CsvTable& table, const std::vector<std::string>& names);

} // namespace luthier::morph

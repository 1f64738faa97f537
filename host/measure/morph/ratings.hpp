// Listeners' judgements of every pair of stimuli, as a matrix in a CSV file.
#pragma once

#include "host/formats/csv/csv_table.hpp"
#include "host/measure/morph/scaling.hpp"

namespace luthier::morph {

/// The matrix has a row and a column for each of `names`, and may have labels above and to the
/// left. One triangle is enough; where both are filled they are averaged. Labels that are the
/// names may come in any order. With `similarity`, higher means more alike. Columns of words
/// are skipped, and named in `notices`. Throws Error.
Distances read_ratings(CsvTable table, const std::vector<std::string>& names, bool similarity,
                       std::vector<std::string>& notices);

/// A file that read_ratings() reads back.
std::string matrix_csv(const Distances& distances, const std::vector<std::string>& names);

} // namespace luthier::morph

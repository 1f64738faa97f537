// Tables of numbers, as spreadsheets and scripts save them.
#pragma once

#include "host/formats/csv/spelling.hpp"

#include <filesystem>
#include <string>
#include <vector>

namespace luthier {

constexpr std::size_t max_csv_bytes = std::size_t{64} << 20U;
constexpr std::size_t max_csv_cells = 4'000'000;

struct CsvRow {
    int line = 0;                   ///< where the row begins, from 1
    std::vector<std::string> cells; ///< unquoted and trimmed; the last is never empty

    /// Empty beyond the row's end.
    [[nodiscard]] std::string_view operator[](std::size_t column) const {
        return column < cells.size() ? cells[column] : std::string_view{};
    }
};

struct CsvTable {
    std::string file;
    char separator = ',';
    DecimalMarks marks;
    /// Without blank rows, `# ` comments, and columns on the left that are empty throughout.
    std::vector<CsvRow> rows;
    /// The last comment above the rows, as cells. NumPy writes its header so.
    CsvRow comment_above;

    /// Removes the lines above the table that fill one cell only.
    void drop_title();
    /// Throws PlacedError if the cell is empty, ambiguous or not a finite number. `what` names
    /// the cell in the message.
    [[nodiscard]] double number(const CsvRow& row, std::size_t column, std::string_view what) const;
    /// "file:line: note: text".
    [[nodiscard]] std::string notice(int line, const std::string& text) const;
    /// Throws PlacedError: "file:line: cause".
    [[noreturn]] void fail(int line, const std::string& cause) const;
};

/// Cells are split at commas, semicolons, tabs or bars, whichever yields numbers. `text` is as
/// decode_text() returns it. Throws Error.
CsvTable parse_csv(std::string_view text, const std::string& file);
CsvTable read_csv(const std::filesystem::path& path);

/// "Remarks", "Comment", "Notes" and the like.
bool is_remark_heading(std::string_view heading);

/// A cell in quotes, cut short if it is long, for a message.
std::string quoted_cell(std::string_view cell);

} // namespace luthier

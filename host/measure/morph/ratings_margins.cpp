#include "host/measure/morph/ratings_margins.hpp"

#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

namespace luthier::morph {
namespace {

/// More columns than this beside the matrix are a miscount, and no remarks.
constexpr std::size_t widest_margin = 64;

bool is_rating(std::string_view cell) {
    return read_spelling(cell).has_value();
}

bool holds_words(std::span<const CsvRow> body, std::size_t column, std::string_view heading) {
    int words = 0, numbers = 0;
    for (const CsvRow& row : body)
        if (!is_unrated(row[column]))
            ++(is_rating(row[column]) ? numbers : words);
    return words > numbers || (is_remark_heading(heading) && (words > 0 || numbers == 0));
}

/// Whether every cell is a stimulus's name, or the heading of another column.
bool holds_labels(std::span<const CsvRow> body, std::size_t column, const CsvRow& header,
                  const std::vector<std::string>& names) {
    return std::ranges::all_of(body, [&](const CsvRow& row) {
        const std::string_view cell = row[column];
        return !cell.empty() && !is_rating(cell) &&
               (stimulus_named(cell, names) || std::ranges::count(header.cells, cell) > 0);
    });
}

void keep_columns(CsvTable& table, const std::vector<std::size_t>& columns) {
    for (CsvRow& row : table.rows) {
        std::vector<std::string> cells;
        cells.reserve(columns.size());
        for (const std::size_t column : columns)
            cells.emplace_back(row[column]);
        while (!cells.empty() && cells.back().empty())
            cells.pop_back();
        row.cells = std::move(cells);
    }
}

} // namespace

bool is_unrated(std::string_view cell) {
    const std::string word = lower_case(cell);
    return word.empty() || word == "-" || word == "na" || word == "n/a" || word == "nan";
}

std::optional<std::size_t> stimulus_named(std::string_view label,
                                          const std::vector<std::string>& names) {
    const std::string word = lower_case(label);
    const auto found = std::ranges::find_if(
        names, [&](const std::string& name) { return word == name || word == name + ".wav"; });
    if (found == names.end())
        return std::nullopt;
    return static_cast<std::size_t>(found - names.begin());
}

std::vector<std::string> trim_margins(CsvTable& table, const std::vector<std::string>& names) {
    const std::size_t count = names.size();
    std::vector<CsvRow>& rows = table.rows;
    // The first row of a lower triangle fills one cell, like a title.
    if (rows.size() != count)
        table.drop_title();
    if (rows.size() == count + 2 && rows[1].cells.size() > 1 &&
        std::ranges::none_of(rows[1].cells, is_rating)) {
        // Units below the labels, or a title of a few cells above them.
        const bool is_title = rows[0].cells.size() < count;
        rows.erase(rows.begin() + (is_title ? 0 : 1));
    }
    std::size_t width = 0;
    for (const CsvRow& row : rows)
        width = std::max(width, row.cells.size());
    if (rows.size() < count || rows.size() > count + 1 || width <= count ||
        width > count + widest_margin)
        return {};

    const std::span<const CsvRow> body = std::span(rows).last(count);
    const bool has_header = rows.size() > count;
    // R leaves out the corner.
    if (has_header && rows[0].cells.size() + 1 == width && holds_labels(body, 0, rows[0], {}) &&
        std::ranges::count(body, rows[0][0], [](const CsvRow& row) { return row[0]; }) > 0)
        rows[0].cells.emplace(rows[0].cells.begin());
    const CsvRow header = has_header ? rows[0] : CsvRow{rows[0].line, {}};

    std::optional<std::size_t> labels;
    for (std::size_t column = 0; column < width && !labels; ++column)
        if (holds_labels(body, column, header, names))
            labels = column;
    if (!labels && holds_words(body, 0, header[0]))
        labels = 0;

    std::vector<std::size_t> kept;
    std::vector<std::string> notices;
    std::size_t spare = width - count - (labels ? 1 : 0);
    for (std::size_t column = width; column-- > 0;) {
        if (column == labels)
            continue;
        if (spare == 0 || !holds_words(body, column, header[column])) {
            kept.push_back(column);
            continue;
        }
        --spare;
        const std::string name =
            header[column].empty() ? std::to_string(column + 1) : quoted_cell(header[column]);
        notices.insert(notices.begin(),
                       table.notice(header.line, fmt::format("skipped the column {}, "
                                                             "which holds no ratings",
                                                             name)));
    }
    if (labels)
        kept.push_back(*labels);
    std::ranges::reverse(kept);
    keep_columns(table, kept);
    return notices;
}

} // namespace luthier::morph

#include "host/formats/csv/csv_table.hpp"

#include "graph/text/error.hpp"
#include "graph/text/text_file.hpp"
#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace luthier {
namespace {

std::string trim_cell(std::string_view cell) {
    constexpr std::string_view hard_space = "\u00A0";
    for (cell = trim(cell); cell.starts_with(hard_space); cell = trim(cell))
        cell.remove_prefix(hard_space.size());
    for (; cell.ends_with(hard_space); cell = trim(cell))
        cell.remove_suffix(hard_space.size());
    return std::string(cell);
}

/// Cuts text into rows, with quotes as in RFC 4180.
class RowSplitter {
public:
    RowSplitter(std::string_view text, char separator) : rest_(text), separator_(separator) {}

    /// The next row that has something in it, unless the text ends or is at fault.
    std::optional<CsvRow> next() {
        while (!rest_.empty()) {
            CsvRow row{line_, {}};
            // A comment needs its space: #REF! is a spreadsheet's error, and must not vanish.
            if (rest_.starts_with("# ") || rest_.starts_with("#\n"))
                comment = {line_, take_until('\n').substr(1)};
            do {
                if (std::string text = cell(); keeps_cells)
                    row.cells.push_back(std::move(text));
                if (++cells_ > max_csv_cells)
                    fault = fmt::format("the table has more than {} cells, which is the limit",
                                        max_csv_cells);
                if (!fault.empty()) {
                    fault_line = row.line;
                    return std::nullopt;
                }
            } while (skip(separator_));
            line_ += skip('\n') ? 1 : 0;
            while (!row.cells.empty() && row.cells.back().empty())
                row.cells.pop_back();
            if (!row.cells.empty())
                return row;
        }
        return std::nullopt;
    }

    /// Without them, one call of next() runs through the whole text and only finds its faults.
    bool keeps_cells = true;
    std::pair<int, std::string_view> comment; ///< the last one: its line, and its text after the #
    std::string fault;
    int fault_line = 0;

private:
    bool skip(char wanted) {
        const bool found = rest_.starts_with(wanted);
        rest_.remove_prefix(found ? 1 : 0);
        return found;
    }

    /// Also stops at the line's end.
    std::string_view take_until(char end) {
        const auto* stop =
            std::ranges::find_if(rest_, [&](char c) { return c == end || c == '\n'; });
        const std::string_view taken(rest_.begin(), stop);
        rest_.remove_prefix(taken.size());
        return taken;
    }

    std::string cell() {
        while (skip(' ')) {
        }
        std::string text;
        for (bool again = false; skip('"'); again = true) {
            const std::size_t close = rest_.find('"');
            if (close == std::string_view::npos) {
                fault = "a quote opens here and never closes";
                return {};
            }
            text.append(again ? "\"" : "").append(rest_.substr(0, close));
            rest_.remove_prefix(close + 1);
        }
        line_ += static_cast<int>(std::ranges::count(text, '\n'));
        return trim_cell(text.append(take_until(separator_)));
    }

    std::string_view rest_;
    char separator_;
    int line_ = 1;
    std::size_t cells_ = 0;
};

/// The right separator leaves numbers whole; a wrong one leaves digits among other things.
int separator_score(std::string_view text, char separator) {
    constexpr std::size_t sample_bytes = 16384;
    RowSplitter splitter(text.substr(0, sample_bytes), separator);
    int score = 0;
    while (const auto row = splitter.next()) {
        score += row->cells.size() > 1 ? 1 : 0;
        for (const std::string& cell : row->cells)
            if (read_spelling(cell))
                ++score;
            else if (cell.find_first_of("0123456789") != std::string::npos)
                --score;
    }
    return score;
}

char likeliest_separator(std::string_view text) {
    const std::string_view separators = ",;\t|";
    return *std::ranges::max_element(separators, {},
                                     [&](char c) { return separator_score(text, c); });
}

void drop_left_margin(std::vector<CsvRow>& rows) {
    const auto is_filled = [](const std::string& cell) { return !cell.empty(); };
    auto margin = static_cast<std::ptrdiff_t>(max_csv_cells);
    for (const CsvRow& row : rows)
        margin = std::min(margin, std::ranges::find_if(row.cells, is_filled) - row.cells.begin());
    for (CsvRow& row : rows)
        row.cells.erase(row.cells.begin(), row.cells.begin() + margin);
}

} // namespace

void CsvTable::drop_title() {
    const auto is_table = [](const CsvRow& row) {
        return std::ssize(row.cells) - std::ranges::count(row.cells, "") > 1;
    };
    rows.erase(rows.begin(), std::ranges::find_if(rows, is_table));
    drop_left_margin(rows);
}

double CsvTable::number(const CsvRow& row, std::size_t column, std::string_view what) const {
    const std::string_view cell = row[column];
    if (cell.empty())
        fail(row.line, fmt::format("{} is missing", what));
    const auto spelling = read_spelling(cell);
    if (!spelling)
        fail(row.line,
             fmt::format("{} is {}, which is not a finite number", what, quoted_cell(cell)));
    if (!marks.is_unambiguous(*spelling, separator))
        fail(row.line,
             fmt::format("{} is {}, which could mean {} or {:.0f}; save the table with one kind of "
                         "decimal mark and no thousands separators, or add a decimal place",
                         what, quoted_cell(cell), spelling->value, 1000 * spelling->value));
    return spelling->value;
}

std::string CsvTable::notice(int line, const std::string& text) const {
    return fmt::format("{}:{}: note: {}", file, line, text);
}

void CsvTable::fail(int line, const std::string& cause) const {
    throw PlacedError(fmt::format("{}:{}: {}", file, line, cause));
}

CsvTable parse_csv(std::string_view text, const std::string& file) {
    CsvTable table{file};
    // Excel's own way to name the separator.
    const bool declared =
        text.size() > 5 && lower_case(text.substr(0, 4)) == "sep=" && text[5] == '\n';
    table.separator = declared ? text[4] : likeliest_separator(text);

    text.remove_prefix(declared ? 5 : 0);

    // Cells take far more memory than their text, so they are counted before any is kept.
    if (text.size() >= max_csv_cells) {
        RowSplitter counter(text, table.separator);
        counter.keeps_cells = false;
        if (!counter.next() && !counter.fault.empty())
            table.fail(counter.fault_line, counter.fault);
    }
    RowSplitter splitter(text, table.separator);
    while (auto row = splitter.next()) {
        if (const auto& [line, comment] = splitter.comment; table.rows.empty())
            if (auto cells = RowSplitter(comment, table.separator).next())
                table.comment_above = {line, std::move(cells->cells)};
        for (const std::string& cell : row->cells)
            if (const auto spelling = read_spelling(cell))
                table.marks.note(*spelling);
        table.rows.push_back(std::move(*row));
    }
    if (!splitter.fault.empty())
        table.fail(splitter.fault_line, splitter.fault);
    drop_left_margin(table.rows);
    return table;
}

CsvTable read_csv(const std::filesystem::path& path) {
    return parse_csv(read_text(path, max_csv_bytes), path.string());
}

bool is_remark_heading(std::string_view heading) {
    std::string word = lower_case(heading);
    if (word.ends_with('s'))
        word.pop_back();
    return std::ranges::count(std::array<std::string_view, 10>{"remark", "comment", "note", "label",
                                                               "marker", "cue", "section",
                                                               "description", "name", "text"},
                              word) > 0;
}

std::string quoted_cell(std::string_view cell) {
    std::size_t end = std::min({cell.size(), cell.find('\n'), std::size_t{60}});
    while (end > 0 && end < cell.size() && (static_cast<unsigned char>(cell[end]) & 0xC0U) == 0x80)
        --end; // not inside a UTF-8 character
    return fmt::format("'{}{}'", cell.substr(0, end), end < cell.size() ? "..." : "");
}

} // namespace luthier

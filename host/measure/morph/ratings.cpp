#include "host/measure/morph/ratings.hpp"

#include "graph/text/error.hpp"
#include "host/measure/morph/ratings_margins.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

namespace luthier::morph {
namespace {

using Cells = std::vector<std::vector<std::optional<double>>>;

/// Where the matrix lies in its table.
struct Layout {
    std::size_t top = 0, left = 0;
    std::vector<std::size_t> rows, columns; ///< the stimulus of each
};

/// The stimuli that the labels name; nothing if one of them names none.
std::optional<std::vector<std::size_t>> order_of(const std::vector<std::string>& labels,
                                                 const std::vector<std::string>& names) {
    std::vector<std::size_t> order;
    for (const std::string& label : labels) {
        const auto stimulus = stimulus_named(label, names);
        if (!stimulus)
            return std::nullopt;
        order.push_back(*stimulus);
    }
    return order;
}

/// Whether the labels run like a, b, c or s9, s10, s11, and so show the order of the steps.
bool labels_count_up(const std::vector<std::string>& labels) {
    const auto stem = [](const std::string& label) {
        return label.size() == 1 ? "" : label.substr(0, label.find_last_not_of("0123456789") + 1);
    };
    for (std::size_t i = 1; i < labels.size(); ++i) {
        const std::string &before = labels[i - 1], &label = labels[i];
        if (stem(before) != stem(label) ||
            (before.size() == label.size() ? before >= label : before.size() > label.size()))
            return false;
    }
    return true;
}

void find_order(const CsvTable& table, const std::vector<std::string>& names, Layout& layout) {
    std::vector<std::string> above, beside;
    if (layout.top > 0) // R leaves out the corner, so count from the right
        above.assign(table.rows[0].cells.end() - static_cast<std::ptrdiff_t>(names.size()),
                     table.rows[0].cells.end());
    for (std::size_t i = 0; layout.left > 0 && i < names.size(); ++i)
        beside.emplace_back(table.rows[layout.top + i][0]);
    if (above.empty())
        above = beside;
    if (beside.empty())
        beside = above;

    const auto rows = order_of(beside, names), columns = order_of(above, names);
    if (!above.empty() && rows && columns) {
        for (const auto& order : {*rows, *columns})
            if (std::set(order.begin(), order.end()).size() != names.size())
                table.fail(table.rows[0].line, "the labels name one stimulus twice");
        layout.rows = *rows;
        layout.columns = *columns;
        return;
    }
    layout.rows.resize(names.size());
    std::iota(layout.rows.begin(), layout.rows.end(), 0);
    layout.columns = layout.rows;
    if (above == beside || !std::ranges::is_permutation(above, beside))
        return;
    if (!labels_count_up(beside))
        table.fail(table.rows[0].line,
                   "the rows and the columns are labelled in different orders, and either could be "
                   "that of the steps; label them with the stimuli's file names");
    for (std::size_t i = 0; i < above.size(); ++i)
        layout.columns[i] =
            static_cast<std::size_t>(std::ranges::find(beside, above[i]) - beside.begin());
}

Layout find_layout(const CsvTable& table, const std::vector<std::string>& names) {
    if (table.rows.empty())
        throw Error(table.file + ": the file has no ratings");
    const std::size_t count = names.size(), height = table.rows.size();
    std::size_t width = 0;
    for (const CsvRow& row : table.rows)
        width = std::max(width, row.cells.size());

    Layout layout{height > count ? 1U : 0U, width > count ? 1U : 0U};
    const CsvRow& first = table.rows[0];
    // Labels on one side of a square table, or a number in its corner, betray a miscount.
    const bool numbers_only = read_spelling(first[0]).has_value();
    const bool labels_only = std::ranges::none_of(
        first.cells, [](const std::string& cell) { return read_spelling(cell).has_value(); });
    const bool fits = layout.top == 0
                          ? !labels_only
                          : first.cells.size() >= count && !(layout.left > 0 && numbers_only);
    if (!fits || height != count + layout.top || width > count + 1)
        table.fail(first.line,
                   fmt::format("{0} steps need a matrix of {0} by {0} ratings, with or without "
                               "labels, but the table has {1} rows of up to {2} cells; set --steps "
                               "to the number of stimuli that were rated",
                               count, height, width));
    find_order(table, names, layout);
    return layout;
}

Cells read_cells(const CsvTable& table, const std::vector<std::string>& names) {
    const Layout layout = find_layout(table, names);
    Cells cells(names.size(), std::vector<std::optional<double>>(names.size()));
    for (std::size_t i = 0; i < names.size(); ++i)
        for (std::size_t j = 0; j < names.size(); ++j) {
            const CsvRow& row = table.rows[layout.top + i];
            if (is_unrated(row[layout.left + j]))
                continue;
            const std::size_t a = layout.rows[i], b = layout.columns[j];
            const std::string what = fmt::format("the rating of {} and {}", names[a], names[b]);
            cells[a][b] = table.number(row, layout.left + j, what);
            if (!(*cells[a][b] >= 0 && *cells[a][b] <= 1e12))
                table.fail(row.line, what + " must be from 0 to 1e12");
        }
    return cells;
}

/// Programs that export one triangle often fill the other with zeros.
void drop_empty_triangle(Cells& cells) {
    for (const bool upper : {true, false}) {
        std::vector<std::optional<double>*> triangle;
        for (std::size_t i = 0; i < cells.size(); ++i)
            for (std::size_t j = 0; j < i; ++j)
                triangle.push_back(upper ? &cells[j][i] : &cells[i][j]);
        if (std::ranges::all_of(triangle,
                                [](const auto* cell) { return cell->value_or(0) == 0; })) {
            for (auto* cell : triangle)
                cell->reset();
            return;
        }
    }
}

} // namespace

Distances read_ratings(CsvTable table, const std::vector<std::string>& names, bool similarity,
                       std::vector<std::string>& notices) {
    notices = trim_margins(table, names);
    Cells cells = read_cells(table, names);
    drop_empty_triangle(cells);

    const std::size_t count = names.size();
    Distances distances(count, std::vector<double>(count));
    double lowest = HUGE_VAL, highest = 0, with_itself = 0;
    for (std::size_t i = 0; i < count; ++i) {
        with_itself += cells[i][i].value_or(0) / static_cast<double>(count);
        for (std::size_t j = 0; j < i; ++j) {
            const auto one = cells[i][j], other = cells[j][i];
            if (!one && !other)
                throw Error(fmt::format("{}: {} and {} have no rating; every pair needs one",
                                        table.file, names[j], names[i]));
            const double mean = one && other ? (*one + *other) / 2 : one ? *one : *other;
            distances[i][j] = distances[j][i] = mean;
            lowest = std::min(lowest, mean);
            highest = std::max(highest, mean);
        }
    }
    if (lowest == highest)
        throw Error(table.file + ": every pair has the same rating, so there is nothing to place");
    // A diagonal of zeros may be mere padding, and tells nothing.
    if (with_itself > 0 && (with_itself > (lowest + highest) / 2) != similarity)
        throw Error(fmt::format("{}: the diagonal shows that higher ratings mean more {}; {} "
                                "--similarity",
                                table.file, similarity ? "different" : "alike",
                                similarity ? "leave out" : "add"));
    if (similarity) {
        // Unless the diagonal rates sameness, it lies one even step above the closest pair.
        const double same = with_itself > highest
                                ? with_itself
                                : highest + (highest - lowest) / static_cast<double>(count - 2);
        for (std::size_t i = 0; i < count; ++i)
            for (std::size_t j = 0; j < count; ++j)
                distances[i][j] = i == j ? 0 : same - distances[i][j];
    }
    return distances;
}

std::string matrix_csv(const Distances& distances, const std::vector<std::string>& names) {
    std::string text = fmt::format("stimulus,{}\n", fmt::join(names, ","));
    for (std::size_t i = 0; i < names.size(); ++i)
        text += fmt::format("{},{:.9f}\n", names[i], fmt::join(distances[i], ","));
    return text;
}

} // namespace luthier::morph

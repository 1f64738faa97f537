#include "host/formats/automation/control_file.hpp"

#include "graph/text/error.hpp"
#include "graph/text/words.hpp"
#include "host/formats/automation/columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace luthier {
namespace {

bool is_digits(std::string_view cell) {
    return !cell.empty() && cell.find_first_not_of("-0123456789") == std::string_view::npos;
}

/// Refuses the cells outside the known columns that may be values, such as the 5 of a 0,5 without
/// quotes. Returns whether there are others, which are remarks.
bool screen_other_cells(const CsvTable& table, const ControlColumns& columns, const CsvRow& row) {
    const char* hint =
        table.separator == ',' ? "; with commas between cells, write decimals with a point" : "";
    const auto is_skipped = [&](std::size_t at) {
        return std::ranges::binary_search(columns.skipped, at);
    };
    bool has_remark = false;
    for (std::size_t position = 0; position < row.cells.size(); ++position) {
        const std::string_view cell = row[position];
        if (cell.empty())
            continue;
        if (is_skipped(position)) {
            if (table.separator == ',' && !table.marks.point && position > 0 && is_digits(cell) &&
                is_digits(row[position - 1]) && !is_skipped(position - 1))
                table.fail(row.line, fmt::format("{} in column {} could be a remark or decimals{}",
                                                 quoted_cell(cell), position + 1, hint));
        } else if (columns.header[position].empty()) {
            if (read_spelling(cell.substr(0, cell.find(' '))))
                table.fail(row.line, fmt::format("{} stands in column {}, which has no heading{}",
                                                 quoted_cell(cell), position + 1, hint));
            has_remark = true;
        }
    }
    return has_remark;
}

double control_value(const CsvTable& table, const CsvRow& row, std::size_t position,
                     const Parameter& parameter) {
    const std::string_view cell = row[position];
    const auto& choices = parameter.choices;
    if (const auto choice = choice_in(cell, parameter))
        return *choice;
    if (!choices.empty() && !cell.empty() && !read_spelling(cell))
        table.fail(row.line, fmt::format("{} is {}, but its choices are {}", parameter.name,
                                         quoted_cell(cell), join(choices, ", ")));
    const double value = table.number(row, position, parameter.name);
    if (value < parameter.min || value > parameter.max)
        table.fail(row.line,
                   fmt::format("{} is {}, {} of {}", parameter.name, value,
                               value < parameter.min ? "below its minimum" : "above its maximum",
                               value < parameter.min ? parameter.min : parameter.max));
    return value;
}

void require_frame(const CsvTable& table, const CsvRow& row, std::size_t clock, double expected) {
    const double frame = table.number(row, clock, "the frame number");
    if (frame == expected)
        return;
    if (expected == 0)
        table.fail(row.line, fmt::format("frames count up from 0, but the first is {}", frame));
    table.fail(row.line,
               fmt::format("{}frame {} follows frame {}; frame {} should come next",
                           frame > expected ? "a gap: " : "", frame, expected - 1, expected));
}

double row_time(const CsvTable& table, const CsvRow& row, std::size_t clock, double previous) {
    const double time = table.number(row, clock, "the time");
    if (time < 0)
        table.fail(row.line, fmt::format("the time is {}, but it starts at 0", time));
    if (time < previous)
        table.fail(row.line, fmt::format("the time goes back from {} to {}", previous, time));
    return time;
}

Automation to_automation(CsvTable table, const std::vector<Parameter>& parameters, double rate,
                         double fps) {
    const ControlColumns columns = take_columns(table, parameters);
    const bool by_frame = columns.by_frame;
    std::vector<std::optional<double>> latest(parameters.size());

    Automation automation{.notices = columns.notices};
    bool noticed_remarks = false;
    double rows = 0;
    double seconds = 0;
    for (const CsvRow& row : table.rows) {
        if (screen_other_cells(table, columns, row) && !std::exchange(noticed_remarks, true))
            automation.notices.push_back(
                table.notice(row.line, "skipped the words that stand under no heading"));
        if (by_frame)
            require_frame(table, row, columns.clock, rows);
        seconds = by_frame ? (rows + 1) / fps : row_time(table, row, columns.clock, seconds);
        if (seconds > max_control_seconds)
            table.fail(row.line, fmt::format("this row lies beyond the limit of {} hours",
                                             max_control_seconds / 3600));
        const std::int64_t frame = std::llround(by_frame ? rows * rate / fps : seconds * rate);
        for (const ControlColumns::Values& column : columns.values) {
            if (!by_frame && row[column.position].empty())
                continue;
            const double value =
                control_value(table, row, column.position, parameters[column.parameter]);
            // Repeating a value would restart a change that is still being smoothed.
            if (value != latest[column.parameter])
                automation.events.push_back(Event::parameter(frame, column.parameter, value));
            latest[column.parameter] = value;
        }
        ++rows;
        automation.frames = by_frame ? std::llround(rows * rate / fps) : frame;
    }
    // A frame's row has an end, whereas the last timed row stands for all that follows.
    for (const ControlColumns::Values& column : columns.values)
        if (const Parameter& parameter = parameters[column.parameter];
            by_frame && parameter.momentary)
            automation.events.push_back(
                Event::parameter(automation.frames, column.parameter, parameter.value));
    return automation;
}

} // namespace

Automation read_control_file(const std::filesystem::path& path,
                             const std::vector<Parameter>& parameters, double rate, double fps) {
    return to_automation(read_csv(path), parameters, rate, fps);
}

Automation read_control_text(std::string_view text, const std::string& file,
                             const std::vector<Parameter>& parameters, double rate, double fps) {
    return to_automation(parse_csv(text, file), parameters, rate, fps);
}

} // namespace luthier

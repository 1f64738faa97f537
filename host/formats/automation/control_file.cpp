#include "host/formats/automation/control_file.hpp"

#include "graph/text/error.hpp"
#include "graph/text/words.hpp"
#include "host/formats/csv/csv_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace luthier {
namespace {

/// A column's heading, such as "speed" or "Speed (m/s)".
struct Heading {
    std::string name, unit;

    explicit Heading(std::string_view cell) : name(cell) {
        const std::size_t open = cell.find_first_of("([");
        if (open != std::string_view::npos && (cell.ends_with(')') || cell.ends_with(']'))) {
            name = trim(cell.substr(0, open));
            unit = trim(cell.substr(open + 1, cell.size() - open - 2));
        }
    }
    [[nodiscard]] bool is(std::string_view word) const { return lower_case(name) == word; }
};

/// Removes the header row and the titles above it, and returns the header.
CsvRow take_header(CsvTable& table) {
    table.drop_title();
    if (table.rows.empty())
        table.fail(1, "no table here; it needs a header such as 'time,gain' and rows of values");
    const auto found = std::ranges::find_if(table.rows, [](const CsvRow& row) {
        const Heading first(row[0]);
        return first.is("time") || first.is("frame") || read_spelling(row[0]);
    });
    if (found == table.rows.end() || read_spelling((*found)[0])) {
        const bool has_header = found != table.rows.begin() && found != table.rows.end();
        const CsvRow& row = has_header ? *std::prev(found) : table.rows.front();
        table.fail(row.line,
                   fmt::format("the first column must be headed 'time' or 'frame', not {}{}",
                               quoted_cell(row[0]), suggestion(row[0], {"time", "frame"})));
    }
    CsvRow header = *found;
    table.rows.erase(table.rows.begin(), std::next(found));
    const std::string unit = lower_case(Heading(header[0]).unit);
    if (!unit.empty() && Heading(header[0]).is("time") && unit != "s" && unit != "sec" &&
        unit != "seconds")
        table.fail(header.line, fmt::format("time must be in seconds, not {}", quoted_cell(unit)));
    if (table.rows.empty())
        table.fail(header.line, "no rows of values follow this header");
    return header;
}

int parameter_headed(const CsvTable& table, const CsvRow& header, std::size_t column,
                     const std::vector<Parameter>& parameters) {
    const Heading heading(header[column]);
    const auto matches = [&](const Parameter& p) { return heading.is(lower_case(p.name)); };
    auto found = std::ranges::find(parameters, heading.name, &Parameter::name);
    if (found == parameters.end() && std::ranges::count_if(parameters, matches) == 1)
        found = std::ranges::find_if(parameters, matches);
    if (found == parameters.end()) {
        std::vector<std::string> names;
        for (const Parameter& parameter : parameters)
            if (!parameter.fixed && !parameter.is_file)
                names.push_back(parameter.name);
        std::string hint = suggestion(heading.name, names);
        if (hint.empty())
            hint = names.empty() ? "; the patch has no parameters to automate"
                                 : "; the patch's parameters are " + join(names, ", ");
        table.fail(header.line,
                   fmt::format("unknown column {}{}", quoted_cell(header[column]), hint));
    }
    if (found->fixed || found->is_file)
        table.fail(header.line,
                   fmt::format("'{}' is fixed at load; give it with --set", found->name));
    if (!heading.unit.empty() && !found->unit.empty() &&
        lower_case(heading.unit) != lower_case(found->unit))
        table.fail(header.line, fmt::format("'{}' must be in {}, not {}", found->name, found->unit,
                                            quoted_cell(heading.unit)));
    return static_cast<int>(found - parameters.begin());
}

struct ControlColumn {
    std::size_t position;
    int parameter;
    std::optional<double> value; ///< the last one read
};

std::vector<ControlColumn> control_columns(const CsvTable& table, const CsvRow& header,
                                           const std::vector<Parameter>& parameters) {
    std::vector<ControlColumn> columns;
    for (std::size_t position = 1; position < header.cells.size(); ++position) {
        if (header[position].empty())
            continue;
        const int index = parameter_headed(table, header, position, parameters);
        if (std::ranges::count(columns, index, &ControlColumn::parameter) > 0)
            table.fail(header.line, fmt::format("'{}' has two columns", parameters[index].name));
        columns.push_back({position, index, std::nullopt});
    }
    if (columns.empty())
        table.fail(header.line, "the header names no parameter");
    return columns;
}

void refuse_stray_cells(const CsvTable& table, const CsvRow& header, const CsvRow& row) {
    for (std::size_t position = 1; position < row.cells.size(); ++position)
        if (!row[position].empty() && header[position].empty())
            table.fail(row.line,
                       fmt::format("{} stands in column {}, which has no heading{}",
                                   quoted_cell(row[position]), position + 1,
                                   table.separator == ',' ? "; with commas between cells, write "
                                                            "decimals with a point"
                                                          : ""));
}

double control_value(const CsvTable& table, const CsvRow& row, std::size_t position,
                     const Parameter& parameter) {
    const std::string_view cell = row[position];
    const auto& choices = parameter.choices;
    auto choice = std::ranges::find(choices, cell);
    if (choice == choices.end())
        choice = std::ranges::find(choices, lower_case(cell), lower_case);
    if (choice != choices.end())
        return static_cast<double>(choice - choices.begin());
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

void require_frame(const CsvTable& table, const CsvRow& row, double expected) {
    const double frame = table.number(row, 0, "the frame number");
    if (frame == expected)
        return;
    if (expected == 0)
        table.fail(row.line, fmt::format("frames count up from 0, but the first is {}", frame));
    table.fail(row.line,
               fmt::format("{}frame {} follows frame {}; frame {} should come next",
                           frame > expected ? "a gap: " : "", frame, expected - 1, expected));
}

double row_time(const CsvTable& table, const CsvRow& row, double previous) {
    const double time = table.number(row, 0, "the time");
    if (time < 0)
        table.fail(row.line, fmt::format("the time is {}, but it starts at 0", time));
    if (time < previous)
        table.fail(row.line, fmt::format("the time goes back from {} to {}", previous, time));
    return time;
}

Automation to_automation(CsvTable table, const std::vector<Parameter>& parameters, double rate,
                         double fps) {
    const CsvRow header = take_header(table);
    std::vector<ControlColumn> columns = control_columns(table, header, parameters);
    const bool by_frame = Heading(header[0]).is("frame");

    Automation automation;
    double rows = 0;
    double seconds = 0;
    for (const CsvRow& row : table.rows) {
        refuse_stray_cells(table, header, row);
        if (by_frame)
            require_frame(table, row, rows);
        seconds = by_frame ? (rows + 1) / fps : row_time(table, row, seconds);
        if (seconds > max_control_seconds)
            table.fail(row.line, fmt::format("this row lies beyond the limit of {} hours",
                                             max_control_seconds / 3600));
        const std::int64_t frame = std::llround(by_frame ? rows * rate / fps : seconds * rate);
        for (ControlColumn& column : columns) {
            if (!by_frame && row[column.position].empty())
                continue;
            const double value =
                control_value(table, row, column.position, parameters[column.parameter]);
            // Repeating a value would restart a change that is still being smoothed.
            if (value != column.value)
                automation.events.push_back(Event::parameter(frame, column.parameter, value));
            column.value = value;
        }
        ++rows;
        automation.frames = by_frame ? std::llround(rows * rate / fps) : frame;
    }
    // A frame's row has an end, whereas the last timed row stands for all that follows.
    for (const ControlColumn& column : columns)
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

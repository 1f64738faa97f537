#include "host/formats/automation/columns.hpp"

#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace luthier {
namespace {

/// A column's heading, such as "speed" or "Speed (m/s)".
struct Heading {
    std::string name, unit;

    explicit Heading(std::string_view cell) {
        cell = trim(cell.substr(cell.starts_with('#') ? 1 : 0));
        name = cell;
        const std::size_t open = cell.find_first_of("([");
        if (open != std::string_view::npos && (cell.ends_with(')') || cell.ends_with(']'))) {
            name = trim(cell.substr(0, open));
            unit = trim(cell.substr(open + 1, cell.size() - open - 2));
        }
    }
    [[nodiscard]] bool is(std::string_view word) const { return lower_case(name) == word; }
};

bool heads_clock(std::string_view cell) {
    const Heading heading(cell);
    return heading.is("time") || heading.is("frame");
}

bool is_number(std::string_view cell) {
    return read_spelling(cell).has_value();
}

/// A number, or one with a short unit, as in "50%" or "2 ms".
bool is_quantity(std::string_view cell) {
    const std::size_t end = cell.find_last_of("0123456789") + 1;
    return cell.size() - end <= 4 && is_number(cell.substr(0, end));
}

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::ranges::find(words, word) != words.end();
}

/// One spelling for each unit, and nothing for a mark that stands for none.
std::string plain_unit(std::string_view written) {
    const Heading bracketed(written);
    std::string unit = lower_case(bracketed.name.empty() ? bracketed.unit : bracketed.name);
    if (is_one_of(unit, {"sec", "sec.", "secs", "second", "seconds"}))
        return "s";
    if (is_one_of(unit, {"-", "–", "—", "none", "n/a"}))
        return "";
    return unit == "hertz" ? "hz" : unit;
}

class ColumnFinder {
public:
    ColumnFinder(CsvTable& table, const std::vector<Parameter>& parameters)
        : table_(table), parameters_(parameters) {
        take_header();
        find_clock();
        take_units();
        if (table_.rows.empty())
            fail("no rows of values follow this header");
        for (std::size_t position = 0; position < columns.header.cells.size(); ++position)
            if (position != columns.clock)
                sort_column(position);
        if (columns.values.empty())
            fail("the header names no parameter");
        check_units(columns.header, [](std::string_view cell) { return Heading(cell).unit; });
        check_units(units_, [](std::string_view cell) { return std::string(cell); });
    }

    ControlColumns columns;

private:
    [[noreturn]] void fail(const std::string& cause) const {
        table_.fail(columns.header.line, cause);
    }

    [[nodiscard]] const Parameter* parameter_headed(std::string_view cell) const {
        const Heading heading(cell);
        const auto matches = [&](const Parameter& p) { return heading.is(lower_case(p.name)); };
        auto found = std::ranges::find(parameters_, heading.name, &Parameter::name);
        if (found == parameters_.end() && std::ranges::count_if(parameters_, matches) == 1)
            found = std::ranges::find_if(parameters_, matches);
        return found != parameters_.end() ? &*found : nullptr;
    }

    /// A title such as "Time,12:30" names a clock too, so a row that also names a parameter wins.
    void take_header() {
        table_.drop_title();
        std::vector<CsvRow>& rows = table_.rows;
        if (rows.empty())
            table_.fail(1,
                        "no table here; it needs a header such as 'time,gain' and rows of values");
        const auto names_clock = [](const CsvRow& row) {
            return std::ranges::any_of(row.cells, heads_clock);
        };
        const auto names_both = [&](const CsvRow& row) {
            return names_clock(row) && std::ranges::any_of(row.cells, [&](const std::string& cell) {
                       return !heads_clock(cell) && parameter_headed(cell) != nullptr;
                   });
        };
        const auto values = std::ranges::find_if(rows, [](const CsvRow& row) {
            return is_number(row[0]) || std::ranges::count_if(row.cells, is_number) > 1;
        });
        auto found = std::find_if(rows.begin(), values, names_both);
        if (found == values)
            found = std::find_if(rows.begin(), values, names_clock);
        if (found != values) {
            columns.header = std::move(*found);
            rows.erase(rows.begin(), std::next(found));
        } else if (values == rows.begin() && names_both(table_.comment_above)) {
            columns.header = table_.comment_above;
        } else {
            refuse_header(values == rows.begin() || values == rows.end() ? rows.front()
                                                                         : *std::prev(values));
        }
    }

    [[noreturn]] void refuse_header(const CsvRow& row) const {
        for (const std::string& cell : row.cells)
            if (const std::string hint = suggestion(cell, {"time", "frame"}); !hint.empty())
                table_.fail(row.line,
                            fmt::format("a column must be headed 'time' or 'frame', not {}{}",
                                        quoted_cell(cell), hint));
        table_.fail(row.line,
                    "a column must be headed 'time' or 'frame', to say when each row acts");
    }

    /// A patch may have a parameter named `time` or `frame`; the first column is never that.
    void find_clock() {
        const CsvRow& header = columns.header;
        std::vector<std::size_t> clocks;
        for (std::size_t position = 0; position < header.cells.size(); ++position)
            if (heads_clock(header[position]) &&
                (position == 0 || parameter_headed(header[position]) == nullptr))
                clocks.push_back(position);
        if (clocks.empty())
            fail(fmt::format("{} is also a parameter of this patch; put the column that says when "
                             "first",
                             quoted_cell(*std::ranges::find_if(header.cells, heads_clock))));
        if (clocks.size() > 1)
            fail(fmt::format("both {} and {} say when; keep one of these columns",
                             quoted_cell(header[clocks[0]]), quoted_cell(header[clocks[1]])));
        columns.clock = clocks[0];
        columns.by_frame = Heading(header[columns.clock]).is("frame");
    }

    /// A row of units has no value in it, and a unit of time or nothing below the clock.
    void take_units() {
        if (table_.rows.empty())
            return;
        const CsvRow& row = table_.rows.front();
        if (!is_one_of(plain_unit(row[columns.clock]),
                       {"", "s", "ms", "us", "µs", "min", "h", "samples", "beats", "ticks", "frame",
                        "frames", "n", "no.", "count", "index"}))
            return;
        for (std::size_t position = 0; position < row.cells.size(); ++position) {
            const Parameter* parameter = parameter_headed(columns.header[position]);
            // 1 is the unit of a pure number, but only beside a clock that has a unit.
            if (row[position] == "1" && !row[columns.clock].empty())
                continue;
            if (is_number(row[position]) ||
                (parameter != nullptr && choice_in(row[position], *parameter)))
                return;
        }
        units_ = row;
        table_.rows.erase(table_.rows.begin());
    }

    template <class UnitIn>
    void check_units(const CsvRow& row, UnitIn unit_in) const {
        const std::string clock = plain_unit(unit_in(row[columns.clock]));
        if (!columns.by_frame && !clock.empty() && clock != "s")
            table_.fail(row.line,
                        fmt::format("time must be in seconds, not {}", quoted_cell(clock)));
        for (const auto& [position, index] : columns.values) {
            const Parameter& parameter = parameters_[index];
            const std::string written = unit_in(row[position]);
            const std::string unit = plain_unit(written);
            if (!unit.empty() && !parameter.unit.empty() && unit != plain_unit(parameter.unit))
                table_.fail(row.line, fmt::format("'{}' must be in {}, not {}", parameter.name,
                                                  parameter.unit, quoted_cell(written)));
        }
    }

    void sort_column(std::size_t position) {
        const std::string_view cell = columns.header[position];
        if (cell.empty()) {
            if (position == 0 && counts_rows(position))
                columns.skipped.push_back(position); // as pandas and R write them
            return;
        }
        const Parameter* parameter = parameter_headed(cell);
        if (parameter == nullptr)
            return skip_words(position);
        if (parameter->fixed || parameter->is_file)
            fail(fmt::format("'{}' is fixed at load; give it with --set", parameter->name));
        const auto index = static_cast<int>(parameter - parameters_.data());
        if (std::ranges::count(columns.values, index, &ControlColumns::Values::parameter) > 0)
            fail(fmt::format("'{}' has two columns", parameter->name));
        columns.values.push_back({position, index});
    }

    [[nodiscard]] bool counts_rows(std::size_t position) const {
        std::size_t number = table_.rows.front()[position] == "0" ? 0 : 1;
        return std::ranges::all_of(table_.rows, [&](const CsvRow& row) {
            return row[position] == std::to_string(number++);
        });
    }

    /// A column under an unknown heading is skipped, unless it could be a parameter's.
    void skip_words(std::size_t position) {
        constexpr std::size_t most_skipped = 1000;
        const std::string_view cell = columns.header[position];
        if (columns.skipped.size() == most_skipped)
            fail(fmt::format("more than the limit of {} columns name no parameter", most_skipped));
        std::size_t numbers = 0, words = 0;
        std::set<std::string_view> first_words;
        for (const CsvRow& row : table_.rows) {
            if (row[position].empty())
                continue;
            if (is_quantity(row[position]))
                ++numbers;
            else if (++words <= 100)
                first_words.insert(row[position]);
        }
        std::vector<std::string> names;
        const Parameter* chooser = nullptr;
        for (const Parameter& parameter : parameters_) {
            if (parameter.fixed || parameter.is_file)
                continue;
            names.push_back(parameter.name);
            const auto is_choice = [&](auto word) {
                return choice_in(word, parameter).has_value();
            };
            if (words > 0 && std::ranges::all_of(first_words, is_choice))
                chooser = &parameter;
        }
        const std::string name = Heading(cell).name;
        std::string hint = suggestion(name, names);
        if (hint.empty() && chooser != nullptr)
            hint = fmt::format("; its words are choices of '{}'", chooser->name);
        if (is_remark_heading(name) ? words > 0 || numbers == 0
                                    : hint.empty() && words >= numbers) {
            columns.skipped.push_back(position);
            columns.notices.push_back(table_.notice(
                columns.header.line,
                fmt::format("skipped the column {}, which is no parameter", quoted_cell(cell))));
            return;
        }
        if (hint.empty())
            hint = names.empty() ? "; the patch has no parameters to automate"
                                 : "; the patch's parameters are " + join(names, ", ");
        fail(fmt::format("unknown column {}{}", quoted_cell(cell), hint));
    }

    CsvTable& table_;
    const std::vector<Parameter>& parameters_;
    CsvRow units_;
};

} // namespace

ControlColumns take_columns(CsvTable& table, const std::vector<Parameter>& parameters) {
    return ColumnFinder(table, parameters).columns;
}

std::optional<int> choice_in(std::string_view cell, const Parameter& parameter) {
    const auto& choices = parameter.choices;
    auto choice = std::ranges::find(choices, cell);
    if (choice == choices.end())
        choice = std::ranges::find(choices, lower_case(cell), lower_case);
    if (choice == choices.end())
        return std::nullopt;
    return static_cast<int>(choice - choices.begin());
}

} // namespace luthier

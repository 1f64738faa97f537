#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace luthier {

/// The lines of a Scala file that are neither comments nor blank, one after another.
class ScalaLines {
public:
    ScalaLines(std::string_view text, std::string name);

    /// Whether a blank line comes before the first line. It can be a scale's empty description.
    [[nodiscard]] bool begins_blank() const;
    [[nodiscard]] bool at_end() const { return next_ == lines_.size(); }
    /// The next line without its comment; empty at the end.
    [[nodiscard]] std::string_view peek() const;

    /// The first blank line between the line last read and the file's last line, from 1.
    [[nodiscard]] std::optional<std::size_t> blank_line_ahead() const;

    /// Moves on, or fails because the file lacks `what`.
    std::string_view next(const std::string& what);
    /// The next line's leading_number(); the format ignores the rest.
    std::string_view word(const std::string& what);
    int whole(const std::string& what, int min, int max);
    /// `text` as a whole number within the range, or a failure.
    [[nodiscard]] int as_whole(std::string_view text, const std::string& what, int min,
                               int max) const;

    /// Blames the line last read.
    [[noreturn]] void fail(const std::string& cause) const;
    [[noreturn]] void unexpected(const std::string& wanted) const;

private:
    struct Line {
        std::string_view text;
        std::size_t number, column;
    };

    std::string name_;
    std::vector<Line> lines_;
    std::vector<std::size_t> blank_lines_;
    std::size_t next_ = 0;
};

/// Up to the first space or tab.
std::string_view first_word(std::string_view text);
/// The first word without a unit or remark that clings to its number: 100.0 of "100.0cents". A word
/// whose digits go on after one other character, as in 701,955 or 3:2, stays whole.
std::string_view leading_number(std::string_view text);
bool all_digits(std::string_view text);

} // namespace luthier

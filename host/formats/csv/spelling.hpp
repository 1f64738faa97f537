// Numbers as locales spell them: 1234.5, 1234,5, 1,234.5, 1.234,5, 1 234,5 or 1'234.5.
#pragma once

#include <optional>
#include <string_view>

namespace luthier {

struct Spelling {
    double value = 0;
    char mark = 0; ///< the decimal mark, if it has one
    /// True for the likes of 1,234 and 1.234, whose mark could also group thousands. `value` takes
    /// it as a decimal mark.
    bool doubtful = false;
};

/// Nothing unless the whole text is a finite number.
std::optional<Spelling> read_spelling(std::string_view text);

/// The decimal marks that a file uses beyond doubt.
struct DecimalMarks {
    bool point = false, comma = false;

    void note(const Spelling& number);
    /// Whether the rest of a file, split at `separator`, shows how to read this number.
    [[nodiscard]] bool is_unambiguous(const Spelling& number, char separator) const;
};

} // namespace luthier

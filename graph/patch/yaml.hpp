// YAML as a bounded tree of text, in which everything knows its place.
#pragma once

#include "graph/text/diagnostics.hpp"

#include <cstdint>
#include <optional>

namespace luthier {

struct Yaml {
    enum class Kind : std::uint8_t { Empty, Scalar, List, Map };

    Kind kind = Kind::Empty;
    bool in_brackets = false; ///< inside { } or [ ], where a comma ends a scalar
    Place place;
    std::string text;        ///< Scalar
    std::vector<Yaml> items; ///< a list's items or a map's values
    std::string key;         ///< if this is a map's value
    Place key_place;

    [[nodiscard]] bool is(Kind wanted) const { return kind == wanted; }
    /// A map's value, or null.
    [[nodiscard]] const Yaml* find(std::string_view name) const;
    /// Whether this is like the 5 of [0,5].
    [[nodiscard]] bool follows_decimal_comma() const;
    /// Where byte `index` of `text` stands in the file.
    [[nodiscard]] Place place_of(std::size_t index) const;
};

/// Reads one document. Repeated keys and the like are reported and left out; a syntax error or an
/// exceeded limit throws PatchError.
Yaml parse_yaml(const Source& source, Diagnostics& diagnostics);

/// Reads typed fields. What does not fit is reported, and comes back as the fallback.
class YamlReader {
public:
    explicit YamlReader(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

    /// False unless it is a map. Reports each key that is not one of `keys`.
    bool expect_map(const Yaml& yaml, const std::string& what,
                    const std::vector<std::string>& keys);
    std::string text(const Yaml* yaml, const std::string& fallback = "");
    double number(const Yaml* yaml, double fallback);
    bool flag(const Yaml* yaml, bool fallback);
    /// The index of the word among `words`; 0 as the fallback.
    int choice(const Yaml* yaml, const std::vector<std::string>& words);

private:
    bool expect_scalar(const Yaml* yaml, const char* what);

    Diagnostics& diagnostics_;
};

} // namespace luthier

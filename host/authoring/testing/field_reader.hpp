// The fields that cases, signals and expectations share.
#pragma once

#include "host/authoring/testing/test_file.hpp"

namespace luthier::testing {

/// Like YamlReader, it reports what does not fit and carries on.
class FieldReader : public YamlReader {
public:
    explicit FieldReader(Diagnostics& found) : YamlReader(found), diagnostics(found) {}

    Diagnostics& diagnostics;
    double rate = 48000; ///< of the case being read

    double bounded(const Yaml* yaml, double fallback, double min, double max);
    /// Frames, from "100", "0.5s" or "10ms".
    std::int64_t time(const Yaml* yaml, std::int64_t fallback);
    std::vector<double> numbers(const Yaml& yaml);
    /// A file named from the test file's folder.
    std::filesystem::path path(const Yaml& yaml);
    /// The entry of `map` whose key is one of `keys`, and its index there; there must be just one.
    std::pair<const Yaml*, int> one_of(const Yaml& map, const std::vector<std::string>& keys);

    Stimulus stimulus(const Yaml& yaml);
    Assignment assignment(const Yaml& yaml);
};

/// A list's items, or else the value itself; nothing for null.
std::vector<const Yaml*> one_or_many(const Yaml* yaml);

/// The number before `unit`, if the text is just that.
std::optional<double> number_in(std::string_view text, std::string_view unit);

Expectation read_expectation(const Yaml& yaml, FieldReader& reader);

} // namespace luthier::testing

#include "host/authoring/testing/field_reader.hpp"

#include "graph/limits.hpp"
#include "graph/patch/yaml_number.hpp"
#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace luthier::testing {
namespace {

std::optional<Stimulus> stimulus_of_word(const Yaml& yaml) {
    using enum Stimulus::Kind;
    for (const auto& [word, kind] :
         {std::pair{"impulse", Impulse}, {"step", Step}, {"noise", Noise}})
        if (yaml.is(Yaml::Kind::Scalar) && yaml.text == word)
            return Stimulus{kind};
    return std::nullopt;
}

} // namespace

std::vector<const Yaml*> one_or_many(const Yaml* yaml) {
    std::vector<const Yaml*> found;
    if (yaml != nullptr && yaml->is(Yaml::Kind::List))
        for (const Yaml& item : yaml->items)
            found.push_back(&item);
    else if (yaml != nullptr)
        found.push_back(yaml);
    return found;
}

std::optional<double> number_in(std::string_view text, std::string_view unit) {
    return text.ends_with(unit) ? yaml_number(text.substr(0, text.size() - unit.size()))
                                : std::nullopt;
}

double FieldReader::bounded(const Yaml* yaml, double fallback, double min, double max) {
    const double value = number(yaml, fallback);
    if (yaml == nullptr || (value >= min && value <= max))
        return value;
    diagnostics.error(yaml->place, fmt::format("{} is not from {} to {}", yaml->text, min, max));
    return fallback;
}

std::int64_t FieldReader::time(const Yaml* yaml, std::int64_t fallback) {
    if (yaml == nullptr)
        return fallback;
    std::optional<double> frames = yaml_number(yaml->text);
    for (const auto& [unit, seconds] : {std::pair{"s", 1.0}, {"ms", 0.001}})
        if (const auto amount = number_in(yaml->text, unit))
            frames = std::round(*amount * seconds * rate);
    if (!frames || *frames != std::floor(*frames))
        diagnostics.error(yaml->place, "a time is a whole number of frames, or like 0.5s or 10ms" +
                                           decimal_comma_hint(yaml->text));
    else if (*frames < 0 || *frames > max_case_frames)
        diagnostics.error(yaml->place,
                          fmt::format("a time runs from 0 to {} frames", max_case_frames));
    else
        return static_cast<std::int64_t>(*frames);
    return fallback;
}

std::vector<double> FieldReader::numbers(const Yaml& yaml) {
    std::vector<double> values;
    if (!yaml.is(Yaml::Kind::List) || yaml.items.empty())
        diagnostics.error(yaml.place, "expected a list of numbers");
    for (const Yaml& item : yaml.items)
        values.push_back(bounded(&item, 0, -limits::signal, limits::signal));
    return values;
}

std::filesystem::path FieldReader::path(const Yaml& yaml) {
    return yaml.place.source->path.parent_path() / text(&yaml);
}

std::pair<const Yaml*, int> FieldReader::one_of(const Yaml& map,
                                                const std::vector<std::string>& keys) {
    std::pair<const Yaml*, int> found{nullptr, 0};
    for (const Yaml& item : map.items) {
        const auto key = std::ranges::find(keys, item.key);
        if (key != keys.end() && found.first != nullptr)
            diagnostics.error(item.key_place, fmt::format("'{}' and '{}' cannot share an entry",
                                                          found.first->key, item.key));
        else if (key != keys.end())
            found = {&item, static_cast<int>(key - keys.begin())};
    }
    if (found.first == nullptr)
        diagnostics.error(map.place, "expected one of these keys: " + join(keys, ", "));
    return found;
}

Stimulus FieldReader::stimulus(const Yaml& yaml) {
    using enum Stimulus::Kind;
    if (auto simple = stimulus_of_word(yaml))
        return *simple;
    const std::vector<std::string> kinds{"impulse", "step", "sine", "noise", "samples", "file"};
    std::vector<std::string> keys = kinds;
    keys.insert(keys.end(), {"level", "start", "length"});
    Stimulus made;
    if (!expect_map(yaml, "a signal other than 'impulse', 'step' or 'noise'", keys))
        return made;
    const auto [entry, index] = one_of(yaml, kinds);
    if (entry == nullptr)
        return made;
    made.kind = static_cast<Stimulus::Kind>(index);
    made.level = bounded(yaml.find("level"), 1, -limits::signal, limits::signal);
    made.start = time(yaml.find("start"), 0);
    made.length = time(yaml.find("length"), made.length);
    if (made.kind == Sine)
        made.freq = bounded(entry, 0, 0, rate / 2);
    else if (made.kind == File)
        made.file = path(*entry);
    else if (made.kind == Samples)
        for (const double sample : numbers(*entry))
            made.samples.push_back(static_cast<float>(sample));
    else
        made.level *= bounded(entry, 1, -limits::signal, limits::signal);
    return made;
}

Assignment FieldReader::assignment(const Yaml& yaml) {
    Assignment made{&yaml, stimulus_of_word(yaml), {}};
    const Yaml* changes = yaml.find("changes");
    if (yaml.is(Yaml::Kind::Empty))
        diagnostics.error(yaml.place, fmt::format("'{}' needs a value", yaml.key));
    if (yaml.is(Yaml::Kind::Map) && changes == nullptr)
        made.stimulus = stimulus(yaml);
    if (changes == nullptr)
        return made;

    expect_map(yaml, "a changing value", {"changes"});
    const auto is_pair = [](const Yaml& row) {
        return row.is(Yaml::Kind::List) && row.items.size() == 2;
    };
    if (changes->items.empty() || !std::ranges::all_of(changes->items, is_pair)) {
        diagnostics.error(changes->place, "'changes' is a list of [time, value] pairs");
        return made;
    }
    for (const Yaml& row : changes->items) {
        const Change change{time(&row.items[0], 0), number(&row.items[1], 0)};
        if (made.changes.empty() ? change.frame != 0 : change.frame <= made.changes.back().frame)
            diagnostics.error(row.place, "the times must begin at 0 and rise");
        made.changes.push_back(change);
    }
    return made;
}

} // namespace luthier::testing

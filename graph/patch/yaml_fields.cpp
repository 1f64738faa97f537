#include "graph/patch/yaml.hpp"
#include "graph/patch/yaml_number.hpp"
#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace luthier {

const Yaml* Yaml::find(std::string_view name) const {
    const auto found = std::ranges::find(items, name, &Yaml::key);
    return is(Kind::Map) && found != items.end() ? &*found : nullptr;
}

bool Yaml::follows_decimal_comma() const {
    return is(Kind::Scalar) && place.offset >= 2 && place.offset < place.source->text.size() &&
           !decimal_comma_hint(std::string_view(place.source->text).substr(place.offset - 2, 3))
                .empty();
}

// Quotes, folding and indentation only add characters or change spaces, so the text's other
// characters can be found in the file one after another.
Place Yaml::place_of(std::size_t index) const {
    if (place.source == nullptr || text.empty())
        return place;
    const std::string& file = place.source->text;
    std::size_t at = place.offset;
    if (at < file.size() && (file[at] == '>' || file[at] == '|'))
        at = file.find('\n', at);
    for (std::size_t i = 0; i <= index && i < text.size(); ++i) {
        if (text[i] == ' ' || text[i] == '\n')
            continue;
        at = file.find(text[i], at);
        if (at == std::string::npos)
            return place;
        at += i < index ? 1 : 0;
    }
    return {place.source, at};
}

bool YamlReader::expect_map(const Yaml& yaml, const std::string& what,
                            const std::vector<std::string>& keys) {
    if (!yaml.is(Yaml::Kind::Map)) {
        diagnostics_.error(yaml.place,
                           fmt::format("{} must be a map of 'key: value' with keys from: {}", what,
                                       join(keys, ", ")));
        return false;
    }
    for (const Yaml& item : yaml.items)
        if (std::ranges::find(keys, item.key) == keys.end()) {
            const std::string hint = suggestion(item.key, keys);
            diagnostics_.error(item.key_place,
                               fmt::format("unknown key '{}' in {}{}", item.key, what,
                                           hint.empty() ? "; it takes " + join(keys, ", ") : hint));
        }
    return true;
}

bool YamlReader::expect_scalar(const Yaml* yaml, const char* what) {
    if (yaml != nullptr && !yaml->is(Yaml::Kind::Scalar))
        diagnostics_.error(yaml->place, yaml->key.empty()
                                            ? fmt::format("expected {}", what)
                                            : fmt::format("'{}' needs {}", yaml->key, what));
    return yaml != nullptr && yaml->is(Yaml::Kind::Scalar);
}

std::string YamlReader::text(const Yaml* yaml, const std::string& fallback) {
    if (yaml != nullptr && yaml->is(Yaml::Kind::Empty) &&
        (yaml->key == "name" || yaml->key == "doc" || yaml->key == "unit"))
        return fallback; // as YAML's writers put a description that is not there
    return expect_scalar(yaml, "text") ? yaml->text : fallback;
}

double YamlReader::number(const Yaml* yaml, double fallback) {
    if (!expect_scalar(yaml, "a number"))
        return fallback;
    // Infinity only says that there is no bound, where none is the default.
    if (const auto infinity = yaml_infinity(yaml->text)) {
        if (*infinity != fallback)
            diagnostics_.error(yaml->place,
                               fmt::format("this needs a finite number, not '{}'", yaml->text));
        return fallback;
    }
    const auto value = yaml_number(yaml->text);
    if (!value)
        diagnostics_.error(yaml->place, fmt::format("'{}' is not a number{}", yaml->text,
                                                    decimal_comma_hint(yaml->text)));
    return value.value_or(fallback);
}

bool YamlReader::flag(const Yaml* yaml, bool fallback) {
    if (yaml == nullptr)
        return fallback;
    const std::string word = lower_case(yaml->text);
    if (word == "no" || word == "off") // YAML 1.1
        return false;
    return word == "yes" || word == "on" || choice(yaml, {"false", "true"}) == 1;
}

int YamlReader::choice(const Yaml* yaml, const std::vector<std::string>& words) {
    if (!expect_scalar(yaml, "a word"))
        return 0;
    for (std::size_t i = 0; i < words.size(); ++i)
        if (lower_case(words[i]) == lower_case(yaml->text))
            return static_cast<int>(i);
    diagnostics_.error(yaml->place, fmt::format("'{}' is not one of: {}{}", yaml->text,
                                                join(words, ", "), suggestion(yaml->text, words)));
    return 0;
}

} // namespace luthier
